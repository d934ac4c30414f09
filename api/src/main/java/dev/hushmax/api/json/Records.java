package dev.hushmax.api.json;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fills one record from others by the names of its components, so that no one has to list them. */
public final class Records {
  private record Shape(Constructor<?> constructor, Map<String, Method> components) {}

  private static final ClassValue<Shape> SHAPES =
      new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
          RecordComponent[] all = type.getRecordComponents();
          Map<String, Method> components = new LinkedHashMap<>();
          for (RecordComponent component : all) {
            Method accessor = component.getAccessor();
            accessor.setAccessible(true);
            components.put(component.getName(), accessor);
          }
          try {
            return new Shape(
                type.getDeclaredConstructor(
                    Stream.of(all).map(RecordComponent::getType).toArray(Class<?>[]::new)),
                components);
          } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
          }
        }
      };

  private Records() {}

  /** Each component comes from the first source that has its name; one must. */
  public static <R extends Record> R assemble(Class<R> type, Record... sources) {
    Shape shape = SHAPES.get(type);
    try {
      @Nullable Object[] values = new Object[shape.components().size()];
      int next = 0;
      for (String name : shape.components().keySet()) {
        values[next++] = find(name, sources);
      }
      return type.cast(shape.constructor().newInstance(values));
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof RuntimeException refusal
          ? refusal
          : new IllegalStateException(e);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static @Nullable Object find(String name, Record... sources)
      throws ReflectiveOperationException {
    for (Record source : sources) {
      Method accessor = SHAPES.get(source.getClass()).components().get(name);
      if (accessor != null) {
        return accessor.invoke(source);
      }
    }
    throw new IllegalStateException("No source has a component " + name);
  }
}
