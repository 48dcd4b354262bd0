package io.sdkfactory.cli.answers;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A part of a list. Its items stay whole, so that {@code --json} can print them. */
public record Page(List<JsonNode> items, @KeepNull @Nullable String next) {}
