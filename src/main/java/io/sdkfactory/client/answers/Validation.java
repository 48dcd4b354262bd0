package io.sdkfactory.client.answers;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A spec in its canonical form. A matrix has its members in place of the first two fields. */
public record Validation(
    @Nullable ObjectNode spec,
    @Nullable String specDigest,
    @Nullable ArrayNode matrix,
    List<String> warnings) {}
