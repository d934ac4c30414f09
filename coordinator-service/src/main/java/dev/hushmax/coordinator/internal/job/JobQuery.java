package dev.hushmax.coordinator.internal.job;

import dev.hushmax.api.InputException;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.ViewRequest;
import dev.hushmax.api.json.Json;
import dev.hushmax.api.json.JsonFaults;
import io.swagger.v3.core.converter.ModelConverters;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.media.JsonSchema;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.parameters.QueryParameter;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springdoc.core.customizers.OperationCustomizer;
import org.springframework.stereotype.Component;
import org.springframework.util.MultiValueMap;
import org.springframework.web.method.HandlerMethod;
import tools.jackson.core.JacksonException;

/**
 * A job's or a view's parameters as a query spells them, one for each field of the request. A list
 * is repeated, or has commas between its entries.
 */
@Component
class JobQuery implements OperationCustomizer {
  private static final Pattern NAMED = Pattern.compile("([A-Za-z][\\w-]*)[=:](.*)");
  private static final Map<String, Class<?>> ROUTES =
      Map.of(
          "previewAccuracy",
          JobRequest.class,
          "viewTable",
          ViewRequest.class,
          "exportView",
          ViewRequest.class);

  static <T extends Record> T read(MultiValueMap<String, String> query, Class<T> type) {
    Map<String, Object> fields = new HashMap<>();
    for (RecordComponent field : type.getRecordComponents()) {
      String name = field.getName();
      List<String> entries =
          query.getOrDefault(name, List.of()).stream()
              .filter(given -> !given.isEmpty())
              .flatMap(given -> Arrays.stream(given.split(",", -1)))
              .toList();
      if (field.getType() == Map.class) {
        fields.put(name, choices(name, entries));
      } else if (!entries.isEmpty()) {
        fields.put(name, field.getType() == List.class ? entries : String.join(",", entries));
      }
    }
    try {
      return Json.STRICT.convertValue(fields, type);
    } catch (JacksonException e) {
      throw JsonFaults.explain(e);
    }
  }

  /** Such as {@code sex=female,male}. An entry without a name belongs to the name before it. */
  private static Map<String, List<String>> choices(String field, List<String> entries) {
    Map<String, List<String>> choices = new LinkedHashMap<>();
    List<String> values = null;
    for (String entry : entries) {
      Matcher named = NAMED.matcher(entry);
      if (named.matches()) {
        values = choices.computeIfAbsent(named.group(1), name -> new ArrayList<>());
        values.add(named.group(2));
      } else if (values != null) {
        values.add(entry);
      } else {
        throw InputException.ofField(
            field, "must be a name and its values, such as sex=female,male.");
      }
    }
    return choices;
  }

  private static Schema<?> texts() {
    JsonSchema list = new JsonSchema();
    list.addType("array");
    JsonSchema text = new JsonSchema();
    text.addType("string");
    list.setItems(text);
    return list;
  }

  /** Documents the parameters of the routes that read them. */
  @Override
  public Operation customize(Operation operation, HandlerMethod method) {
    Class<?> type = ROUTES.get(method.getMethod().getName());
    if (type != null) {
      Schema<?> body =
          Objects.requireNonNull(
              ModelConverters.getInstance(true).read(type).get(type.getSimpleName()));
      for (RecordComponent field : type.getRecordComponents()) {
        Schema<?> schema = Objects.requireNonNull(body.getProperties().get(field.getName()));
        boolean named = field.getType() == Map.class;
        operation.addParametersItem(
            new QueryParameter()
                .name(field.getName())
                .required(
                    body.getRequired() != null && body.getRequired().contains(field.getName()))
                .description(
                    schema.getDescription()
                        + (named ? ". Written as `sex=female,male`, once for each name" : ""))
                .schema(named ? texts() : schema.description(null)));
      }
    }
    return operation;
  }
}
