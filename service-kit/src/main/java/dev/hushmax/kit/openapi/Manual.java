package dev.hushmax.kit.openapi;

import dev.hushmax.api.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ClassPathResource;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;

/**
 * What an API's document says that its code cannot: examples, and the refusals of each operation.
 * An example is free-form JSON.
 *
 * @param tags each tag's description, in the order to show them
 * @param parameters by name, for every operation that says nothing else
 * @param problems by {@code code}
 * @param always the codes that any operation may answer with
 * @param operations by the name of the endpoint's method
 */
record Manual(
    String description,
    Map<String, String> tags,
    Map<String, Argument> parameters,
    Map<String, Cause> problems,
    List<String> always,
    Map<String, Entry> operations) {

  record Argument(@Nullable String description, @Nullable Object example) {}

  record Cause(int status, String detail) {}

  record Entry(
      @Nullable Map<String, Argument> parameters,
      @Nullable Object request,
      @Nullable Object answer,
      @Nullable List<String> refusals) {}

  static Manual read(String resource) {
    try (InputStream in = new ClassPathResource(resource).getInputStream()) {
      return Json.STRICT.convertValue(
          new Yaml(new SafeConstructor(new LoaderOptions())).load(in), Manual.class);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Entry entry(String operation) {
    return operations.getOrDefault(operation, new Entry(null, null, null, null));
  }

  Cause cause(String code) {
    return Objects.requireNonNull(problems.get(code), code);
  }
}
