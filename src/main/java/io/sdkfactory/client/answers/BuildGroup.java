package io.sdkfactory.client.answers;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The builds of a matrix. Where one spec was requested, a build comes instead and this has no list.
 */
public record BuildGroup(String id, @Nullable List<JsonNode> builds) {}
