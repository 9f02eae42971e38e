package org.loadlab.transforms.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.Internal;

/**
 * Fitted models as versioned bytes. A model is made of records, enums, strings, numbers, arrays,
 * lists and maps, and of {@link Stateful} parts. A record is written with the names of its
 * components, so bytes from before it changed are refused and not misread. Reading makes only those
 * records that the declared types allow.
 */
@Internal
public final class ModelCodec {
  private static final byte VERSION = 1;
  private static final int NULL = -1;
  private static final int NEW = -2;
  private static final List<Class<?>> TOO_GENERAL =
      List.of(Object.class, Record.class, java.io.Serializable.class, Comparable.class);

  /** Reflection is slow, so a record's parts are looked up once. */
  private static final ClassValue<Shape> SHAPES =
      new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
          return Shape.of(type);
        }
      };

  private record Shape(String signature, List<RecordComponent> parts, Constructor<?> maker) {
    static Shape of(Class<?> type) {
      if (!type.isRecord()) {
        throw new IllegalArgumentException(type.getName() + " is no record, so it is not stored");
      }
      List<RecordComponent> parts = List.of(type.getRecordComponents());
      parts.forEach(part -> part.getAccessor().setAccessible(true));
      try {
        Constructor<?> maker =
            type.getDeclaredConstructor(
                parts.stream().map(RecordComponent::getType).toArray(Class<?>[]::new));
        maker.setAccessible(true);
        return new Shape(
            parts.stream()
                .map(part -> part.getName() + ":" + part.getType().getSimpleName())
                .collect(Collectors.joining(",", type.getName() + " ", "")),
            parts,
            maker);
      } catch (NoSuchMethodException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  private ModelCodec() {}

  /** Throws {@link IllegalArgumentException} if some part, such as a lambda, is not plain data. */
  public static byte[] encode(Object value) {
    Writer writer = new Writer();
    writer.out.write(VERSION);
    try {
      writer.write(value, value.getClass());
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("The model cannot be written", e);
    }
    return writer.out.toByteArray();
  }

  /** Throws {@link IllegalArgumentException} if the bytes are damaged, or of another version. */
  public static <T> T decode(byte[] bytes, Class<T> type) {
    try {
      Reader reader = new Reader(ByteBuffer.wrap(bytes));
      require(reader.in.get() == VERSION, "another version of the form");
      Object value = reader.read(type);
      require(!reader.in.hasRemaining(), "bytes after its end");
      if (value == null) {
        throw new IllegalArgumentException("nothing in it");
      }
      return type.cast(value);
    } catch (ReflectiveOperationException | RuntimeException | StackOverflowError e) {
      throw new IllegalArgumentException("The model is damaged or outdated: " + e, e);
    }
  }

  private static void require(boolean sound, String fault) {
    if (!sound) {
      throw new IllegalArgumentException(fault);
    }
  }

  private static Class<?> raw(Type type) {
    return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
  }

  private static Type argument(Type type, int index) {
    require(type instanceof ParameterizedType, "a list or a map must be a record's component");
    return ((ParameterizedType) type).getActualTypeArguments()[index];
  }

  /**
   * An object is {@code NULL}, or {@code NEW} and its content, or the number of an earlier one. So
   * what the engines of a fit share is written once, and is shared again.
   */
  private static final class Writer {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final IdentityHashMap<Object, Integer> written = new IdentityHashMap<>();

    void write(@Nullable Object value, Type type) throws ReflectiveOperationException {
      Class<?> declared = raw(type);
      Integer earlier = written.get(value);
      if (declared.isPrimitive()) {
        primitive(value);
      } else if (value == null || earlier != null) {
        number(earlier == null ? NULL : earlier);
      } else {
        number(NEW);
        content(value, type, declared);
        written.put(value, written.size());
      }
    }

    private void content(Object value, Type type, Class<?> declared)
        throws ReflectiveOperationException {
      if (value instanceof Number || value instanceof Boolean) {
        primitive(value);
      } else if (value instanceof String || value instanceof Enum<?>) {
        byte[] text = (value instanceof Enum<?> one ? one.name() : (String) value).getBytes(UTF_8);
        number(text.length);
        out.writeBytes(text);
      } else if (value instanceof double[] numbers) {
        ByteBuffer block = ByteBuffer.allocate(Double.BYTES * numbers.length);
        block.asDoubleBuffer().put(numbers);
        number(numbers.length);
        out.writeBytes(block.array());
      } else if (value instanceof int[] numbers) {
        ByteBuffer block = ByteBuffer.allocate(Integer.BYTES * numbers.length);
        block.asIntBuffer().put(numbers);
        number(numbers.length);
        out.writeBytes(block.array());
      } else if (value instanceof float[] numbers) {
        ByteBuffer block = ByteBuffer.allocate(Float.BYTES * numbers.length);
        block.asFloatBuffer().put(numbers);
        number(numbers.length);
        out.writeBytes(block.array());
      } else if (declared.isArray()) {
        number(Array.getLength(value));
        for (int i = 0; i < Array.getLength(value); i++) {
          write(Array.get(value, i), declared.getComponentType());
        }
      } else if (value instanceof List<?> list) {
        number(list.size());
        for (Object item : list) {
          write(item, argument(type, 0));
        }
      } else if (value instanceof Map<?, ?> map) {
        number(map.size());
        for (Map.Entry<?, ?> entry : map.entrySet()) {
          write(entry.getKey(), argument(type, 0));
          write(entry.getValue(), argument(type, 1));
        }
      } else {
        Object data = value instanceof Stateful stateful ? stateful.save() : value;
        Shape shape = SHAPES.get(data.getClass());
        write(shape.signature(), String.class);
        for (RecordComponent part : shape.parts()) {
          write(part.getAccessor().invoke(data), part.getGenericType());
        }
      }
    }

    private void primitive(@Nullable Object value) {
      if (value instanceof Double number) {
        primitive(Double.doubleToRawLongBits(number));
      } else if (value instanceof Long number) {
        number((int) (number >> Integer.SIZE));
        number(number.intValue());
      } else if (value instanceof Float number) {
        number(Float.floatToRawIntBits(number));
      } else if (value instanceof Integer number) {
        number(number);
      } else {
        require(value instanceof Boolean, value + " is of a type that is not stored");
        number(Boolean.TRUE.equals(value) ? 1 : 0);
      }
    }

    private void number(int value) {
      out.writeBytes(ByteBuffer.allocate(Integer.BYTES).putInt(value).array());
    }
  }

  private static final class Reader {
    private final ByteBuffer in;
    private final List<Object> read = new ArrayList<>();

    Reader(ByteBuffer in) {
      this.in = in;
    }

    @Nullable Object read(Type type) throws ReflectiveOperationException {
      Class<?> declared = raw(type);
      int mark = declared.isPrimitive() ? NEW : in.getInt();
      if (mark != NEW) {
        return mark == NULL ? null : declared.cast(read.get(mark));
      }
      Object value = content(type, declared);
      if (!declared.isPrimitive()) {
        read.add(declared.cast(value));
      }
      return value;
    }

    private Object content(Type type, Class<?> declared) throws ReflectiveOperationException {
      if (declared == double.class || declared == Double.class) {
        return in.getDouble();
      } else if (declared == float.class || declared == Float.class) {
        return in.getFloat();
      } else if (declared == long.class || declared == Long.class) {
        return in.getLong();
      } else if (declared == int.class || declared == Integer.class) {
        return in.getInt();
      } else if (declared == boolean.class || declared == Boolean.class) {
        return in.getInt() == 1;
      } else if (declared == String.class) {
        byte[] text = new byte[length()];
        in.get(text);
        return new String(text, UTF_8);
      } else if (declared.isEnum()) {
        Object name = content(String.class, String.class);
        return Arrays.stream(declared.getEnumConstants())
            .filter(constant -> ((Enum<?>) constant).name().equals(name))
            .findFirst()
            .orElseThrow();
      } else if (declared.isArray()) {
        return array(declared.getComponentType(), length());
      } else if (declared == List.class) {
        List<@Nullable Object> list = new ArrayList<>();
        for (int left = length(); left > 0; left--) {
          list.add(read(argument(type, 0)));
        }
        return list;
      } else if (declared == Map.class) {
        Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
        for (int left = length(); left > 0; left--) {
          map.put(read(argument(type, 0)), read(argument(type, 1)));
        }
        return map;
      }
      return record(declared);
    }

    private Object array(Class<?> element, int length) throws ReflectiveOperationException {
      Object array = Array.newInstance(element, length);
      if (array instanceof double[] numbers) {
        in.asDoubleBuffer().get(numbers);
        in.position(in.position() + Double.BYTES * length);
        return array;
      }
      if (array instanceof int[] numbers) {
        in.asIntBuffer().get(numbers);
        in.position(in.position() + Integer.BYTES * length);
        return array;
      }
      if (array instanceof float[] numbers) {
        in.asFloatBuffer().get(numbers);
        in.position(in.position() + Float.BYTES * length);
        return array;
      }
      for (int i = 0; i < length; i++) {
        Array.set(array, i, read(element));
      }
      return array;
    }

    private Object record(Class<?> declared) throws ReflectiveOperationException {
      String signature = String.valueOf(read(String.class));
      Class<?> type =
          Class.forName(
              signature.substring(0, signature.indexOf(' ')),
              false,
              Thread.currentThread().getContextClassLoader());
      require(
          !TOO_GENERAL.contains(declared)
              && (declared.isAssignableFrom(type) || Stateful.Saved.class.isAssignableFrom(type)),
          type.getName() + " in the place of " + declared.getName());
      Shape shape = SHAPES.get(type);
      require(shape.signature().equals(signature), "another version of " + type.getName());
      @Nullable Object[] parts = new Object[shape.parts().size()];
      for (int i = 0; i < parts.length; i++) {
        parts[i] = read(shape.parts().get(i).getGenericType());
      }
      Object made = shape.maker().newInstance(parts);
      return made instanceof Stateful.Saved saved ? saved.restore() : made;
    }

    /** No length exceeds the bytes that are left, so damage cannot exhaust the memory. */
    private int length() {
      int length = in.getInt();
      require(length >= 0 && length <= in.remaining(), "a length of " + length);
      return length;
    }
  }
}
