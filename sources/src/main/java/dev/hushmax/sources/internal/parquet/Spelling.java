package dev.hushmax.sources.internal.parquet;

import dev.hushmax.api.InputException;
import dev.hushmax.sources.internal.rows.NumberText;
import dev.hushmax.tables.Cells;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.util.HexFormat;
import java.util.Objects;
import java.util.UUID;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** Spells one column's values as cells. A timestamp is spelled as its day. */
final class Spelling extends PrimitiveConverter {
  private static final int JULIAN_DAY_OF_1970 = 2_440_588;
  private static final int MAX_SCALE = 100;

  private final PrimitiveTypeName physical;
  private final @Nullable LogicalTypeAnnotation logical;
  private final boolean unsigned;
  private @Nullable Dictionary dictionary;
  private @Nullable String[] entries = new String[0];
  private String cell = "";

  Spelling(PrimitiveType type) {
    physical = type.getPrimitiveTypeName();
    logical = type.getLogicalTypeAnnotation();
    unsigned = logical instanceof IntLogicalTypeAnnotation whole && !whole.isSigned();
    if (logical instanceof DecimalLogicalTypeAnnotation decimal && decimal.getScale() > MAX_SCALE) {
      throw new InputException(
          "it has a decimal with over 100 places. Export that column as text.");
    }
  }

  /** Whether the column holds instants, whose day depends on a zone that Parquet does not keep. */
  static boolean isInstant(PrimitiveType type) {
    return type.getPrimitiveTypeName() == PrimitiveTypeName.INT96
        || (type.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation time
            && time.isAdjustedToUTC());
  }

  /** The value that was added last. */
  String cell() {
    return cell;
  }

  /** See {@link NumberText}. */
  boolean isNumeric() {
    return physical == PrimitiveTypeName.DOUBLE
        || physical == PrimitiveTypeName.FLOAT
        || (logical instanceof DecimalLogicalTypeAnnotation && NumberText.isShort(cell));
  }

  @Override
  public boolean hasDictionarySupport() {
    return true;
  }

  @Override
  public void setDictionary(Dictionary given) {
    dictionary = given;
    entries = new String[given.getMaxId() + 1];
  }

  @Override
  public void addValueFromDictionary(int id) {
    String known = entries[id];
    if (known != null) {
      cell = known;
      return;
    }
    Dictionary values = Objects.requireNonNull(dictionary);
    switch (physical) {
      case INT32 -> addInt(values.decodeToInt(id));
      case INT64 -> addLong(values.decodeToLong(id));
      case FLOAT -> addFloat(values.decodeToFloat(id));
      case DOUBLE -> addDouble(values.decodeToDouble(id));
      case BOOLEAN -> addBoolean(values.decodeToBoolean(id));
      default -> addBinary(values.decodeToBinary(id));
    }
    entries[id] = cell;
  }

  @Override
  public void addInt(int value) {
    addLong(unsigned ? Integer.toUnsignedLong(value) : value);
  }

  @Override
  public void addLong(long value) {
    if (logical instanceof DateLogicalTypeAnnotation) {
      cell = day(value);
    } else if (logical instanceof TimestampLogicalTypeAnnotation time) {
      long perSecond =
          switch (time.getUnit()) {
            case MILLIS -> 1_000;
            case MICROS -> 1_000_000;
            case NANOS -> 1_000_000_000;
          };
      cell = day(Math.floorDiv(value, perSecond * 86_400));
    } else if (logical instanceof DecimalLogicalTypeAnnotation decimal) {
      cell = NumberText.of(BigDecimal.valueOf(value, decimal.getScale()));
    } else {
      cell = unsigned ? Long.toUnsignedString(value) : Long.toString(value);
    }
  }

  @Override
  public void addFloat(float value) {
    cell = NumberText.of(value);
  }

  @Override
  public void addDouble(double value) {
    cell = NumberText.of(value);
  }

  @Override
  public void addBoolean(boolean value) {
    cell = Boolean.toString(value);
  }

  @Override
  public void addBinary(Binary value) {
    if (physical == PrimitiveTypeName.INT96) {
      cell =
          day(
              value.toByteBuffer().slice().order(ByteOrder.LITTLE_ENDIAN).getInt(Long.BYTES)
                  - (long) JULIAN_DAY_OF_1970);
    } else if (logical instanceof DecimalLogicalTypeAnnotation decimal) {
      cell = NumberText.of(new BigDecimal(new BigInteger(value.getBytes()), decimal.getScale()));
    } else if (logical instanceof UUIDLogicalTypeAnnotation) {
      ByteBuffer bytes = ByteBuffer.wrap(value.getBytes());
      cell = new UUID(bytes.getLong(), bytes.getLong()).toString();
    } else {
      String text = value.toStringUsingUTF8();
      // Old writers do not mark text. What is no text, such as a hash, must keep all of its bits.
      boolean binary =
          (text.indexOf('\ufffd') >= 0 && !value.equals(Binary.fromString(text)))
              || (logical == null && text.chars().anyMatch(c -> c < ' '));
      cell = binary ? HexFormat.of().formatHex(value.getBytes()) : Cells.strip(text);
    }
  }

  private static String day(long since1970) {
    return LocalDate.ofEpochDay(since1970).toString();
  }
}
