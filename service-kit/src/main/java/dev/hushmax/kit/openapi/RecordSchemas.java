package dev.hushmax.kit.openapi;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.hushmax.protocol.Digest;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.media.JsonSchema;
import io.swagger.v3.oas.models.media.Schema;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;

/**
 * Makes each record's schema say what its Java type says: what is required, and what may be null.
 */
final class RecordSchemas {
  private final Map<String, Class<?>> records = new ConcurrentHashMap<>();

  /** Notes every record that {@code type} reaches. */
  void collect(Type type) {
    collect(ResolvableType.forType(type));
  }

  private void collect(ResolvableType type) {
    List.of(type.getGenerics()).forEach(this::collect);
    Class<?> raw = type.toClass();
    if (!raw.isRecord()) {
      return;
    }
    Class<?> earlier = records.putIfAbsent(nameOf(type), raw);
    if (earlier == null) {
      Arrays.stream(raw.getRecordComponents()).forEach(field -> collect(field.getGenericType()));
    } else if (earlier != raw) {
      throw new IllegalStateException(
          earlier + " and " + raw + " would share one schema. Give one a @Schema name.");
    }
  }

  private static String nameOf(ResolvableType type) {
    var stated = type.toClass().getAnnotation(io.swagger.v3.oas.annotations.media.Schema.class);
    String name =
        stated == null || stated.name().isEmpty() ? type.toClass().getSimpleName() : stated.name();
    return name
        + Arrays.stream(type.getGenerics())
            .map(RecordSchemas::nameOf)
            .collect(Collectors.joining());
  }

  void describeIn(Components components) {
    records.forEach(
        (name, type) -> {
          Schema<?> schema = components.getSchemas().get(name);
          if (schema != null) {
            describe(schema, type);
          }
        });
  }

  private static void describe(Schema<?> schema, Class<?> type) {
    List<String> required = new ArrayList<>();
    for (RecordComponent field : fieldsOf(type)) {
      Schema<?> property = schema.getProperties().get(field.getName());
      if (property == null) {
        continue;
      }
      if (field.getType() == Digest.class) {
        property.setPattern("^[0-9a-f]{64}$");
      }
      if (field.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
        schema.addProperty(field.getName(), orNull(property));
      } else if (!isOptional(field)) {
        required.add(field.getName());
      }
    }
    schema.setRequired(required);
  }

  /** The fields that the record has in JSON. */
  private static List<RecordComponent> fieldsOf(Class<?> type) {
    return Arrays.stream(type.getRecordComponents())
        .flatMap(
            field ->
                field.getAccessor().isAnnotationPresent(JsonUnwrapped.class)
                    ? fieldsOf(field.getType()).stream()
                    : Stream.of(field))
        .toList();
  }

  /** A field that a request may leave out, though no answer does. */
  private static boolean isOptional(RecordComponent field) {
    var stated =
        field.getAccessor().getAnnotation(io.swagger.v3.oas.annotations.media.Schema.class);
    return stated != null
        && stated.requiredMode()
            == io.swagger.v3.oas.annotations.media.Schema.RequiredMode.NOT_REQUIRED;
  }

  private static Schema<?> orNull(Schema<?> property) {
    if (property.get$ref() != null) {
      JsonSchema either = new JsonSchema();
      either.setDescription(property.getDescription());
      either.addOneOfItem(new JsonSchema().$ref(property.get$ref()));
      either.addOneOfItem(new JsonSchema().types(Set.of("null")));
      return either;
    }
    if (property.getTypes() != null) {
      Set<String> types = new LinkedHashSet<>(property.getTypes());
      types.add("null");
      property.setTypes(types);
    }
    if (property.getEnum() != null && !property.getEnum().contains(null)) {
      property.addEnumItemObject(null);
    }
    return property;
  }
}
