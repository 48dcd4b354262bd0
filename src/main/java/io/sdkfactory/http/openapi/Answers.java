package io.sdkfactory.http.openapi;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The statuses of a route that its signature does not show. A success that is listed here takes the
 * place of the usual 200. An error is added to those that {@link ProblemAnswers} works out.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Answers {
  int[] value();
}
