package io.sdkfactory.http.openapi;

import jakarta.ws.rs.core.MediaType;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a route that answers with the bytes of a file. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Download {
  Delivery value();

  String type() default MediaType.APPLICATION_OCTET_STREAM;

  /** How the file is sent. Each way can also do what those before it do. */
  enum Delivery {
    /** It is always sent whole. */
    WHOLE,
    /** A request can ask for a range of it. */
    RANGES,
    /** It has an entity tag, so a request can be told that it has not changed. */
    STORED,
    /** The answer can be a redirect to the file store. */
    STORED_OR_REDIRECTED
  }
}
