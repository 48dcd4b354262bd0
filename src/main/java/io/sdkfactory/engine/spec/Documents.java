package io.sdkfactory.engine.spec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Reads other JSON or YAML documents as strictly as specs. An empty one has no fields. */
public final class Documents {
  private Documents() {}

  public static <T> T read(byte[] document, Function<Fields, T> reader) {
    List<FieldError> errors = new ArrayList<>();
    Fields fields = new Fields(tree(document), errors);
    T read = reader.apply(fields);
    fields.rejectUnknown();
    if (!errors.isEmpty()) {
      throw new InvalidDocumentException(errors);
    }
    return read;
  }

  private static JsonNode tree(byte[] document) {
    try {
      return document.length == 0 ? MissingNode.getInstance() : SpecDocument.read(document);
    } catch (InvalidSpecException e) {
      FieldError fault = e.errors().get(0);
      throw new InvalidDocumentException(fault.field(), withoutAdvice(fault));
    }
  }

  /** The advice is about specs. */
  static String withoutAdvice(FieldError fault) {
    return fault.message().replaceFirst("; send .*", "");
  }
}
