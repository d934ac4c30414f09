package dev.hushmax.sources.internal.parquet;

import dev.hushmax.api.InputException;
import dev.hushmax.api.check.Fields;
import dev.hushmax.reader.input.Input;
import dev.hushmax.tables.Cells;
import dev.hushmax.tables.ColumnRole;
import dev.hushmax.tables.Content;
import dev.hushmax.tables.Failures;
import dev.hushmax.tables.FileLimits;
import dev.hushmax.tables.KnownColumns;
import dev.hushmax.tables.Row;
import dev.hushmax.tables.Rows;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.VersionParser;
import org.apache.parquet.VersionParser.ParsedVersion;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** A Parquet file's rows, with one row group in memory at a time. */
final class ParquetRows implements Rows {
  /** Spark, Arrow and DuckDB move a partition's column out of the file, into a folder's name. */
  private static final Pattern PARTITION =
      Pattern.compile("(?<![^/\\\\])([^/\\\\=]+)=([^/\\\\]*)(?=[/\\\\])");

  private final ParquetFileReader file;
  private final List<ColumnDescriptor> columns;
  private final @Nullable ParsedVersion writer;

  private final String[] blank;
  private final KnownColumns stated;
  private final List<String> warnings;
  private ColumnCells[] group = new ColumnCells[0];
  private int nextGroup;
  private long leftInGroup;
  private long number;

  private ParquetRows(ParquetFileReader file, String path, Predicate<String> dates) {
    this.file = file;
    MessageType schema = file.getFileMetaData().getSchema();
    columns = schema.getColumns();
    if (columns.size() > FileLimits.MAX_COLUMNS) {
      throw new InputException("it has over 16,384 columns. Export only those that are needed.");
    }
    writer = writer(file.getFileMetaData().getCreatedBy());
    List<String> names = columns.stream().map(column -> name(schema, column)).toList();
    Map<String, String> partition = new LinkedHashMap<>();
    PARTITION
        .matcher(path)
        .results()
        .forEach(folder -> partition.put(folder.group(1), partitionValue(folder.group(2))));
    partition.keySet().removeAll(names);
    stated = KnownColumns.of(Stream.concat(names.stream(), partition.keySet().stream()).toList());
    blank =
        Stream.concat(names.stream().map(name -> ""), partition.values().stream())
            .toArray(String[]::new);
    warnings =
        columns.stream()
            .filter(column -> Spelling.isInstant(column.getPrimitiveType()))
            .map(column -> name(schema, column))
            .filter(dates)
            .map(
                name ->
                    "%s holds instants, whose days are taken in UTC. For local days, export dates."
                        .formatted(Fields.quote(name)))
            .toList();
  }

  static ParquetRows open(Content content, Input.Request request) throws IOException {
    SeekableByteChannel channel = content.channel();
    try {
      ParquetReadOptions options =
          ParquetReadOptions.builder(new PlainParquetConfiguration())
              .withCodecFactory(new Codecs())
              .usePageChecksumVerification()
              .build();
      return new ParquetRows(
          ParquetFileReader.open(new ChannelFile(channel), options),
          content.name(),
          name -> mayDate(name, request));
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw refusal(e);
    }
  }

  @Override
  public @Nullable Row next() {
    try {
      if (leftInGroup == 0 && !readGroup()) {
        return null;
      }
      leftInGroup--;
      String[] cells = blank.clone();
      BitSet numeric = null;
      for (int column = 0; column < group.length; column++) {
        cells[column] = group[column].next();
        if (group[column].isNumeric(cells[column])) {
          numeric = numeric == null ? new BitSet() : numeric;
          numeric.set(column);
        }
      }
      return new Row(++number, cells, numeric, null);
    } catch (IOException | RuntimeException e) {
      throw refusal(e);
    }
  }

  @Override
  public KnownColumns stated() {
    return stated;
  }

  @Override
  public String format() {
    return "Parquet";
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private boolean readGroup() throws IOException {
    group = new ColumnCells[0];
    // The library refuses a group of no rows, which is how Arrow writes an empty table.
    while (nextGroup < file.getRowGroups().size()
        && file.getRowGroups().get(nextGroup).getRowCount() == 0) {
      nextGroup++;
    }
    if (nextGroup == file.getRowGroups().size()) {
      return false;
    }
    PageReadStore pages = file.readRowGroup(nextGroup++);
    leftInGroup = pages.getRowCount();
    group =
        columns.stream()
            .map(column -> new ColumnCells(column, pages, writer))
            .toArray(ColumnCells[]::new);
    return true;
  }

  private static boolean mayDate(String column, Input.Request request) {
    String given = request.options().dateColumn();
    return request.rules().period() != null
        && (given == null
            ? ColumnRole.of(column) == ColumnRole.DATE
            : given.startsWith("#") || ColumnRole.answersTo(column, given));
  }

  /** The path with dots, less the levels that only wrap a list's values. */
  private static String name(MessageType schema, ColumnDescriptor column) {
    List<String> parts = new ArrayList<>();
    Type type = schema;
    int wrappers = 0;
    for (String step : column.getPath()) {
      boolean inList = LogicalTypeAnnotation.listType().equals(type.getLogicalTypeAnnotation());
      type = type.asGroupType().getType(step);
      if (inList) {
        wrappers = !type.isPrimitive() && type.asGroupType().getFieldCount() == 1 ? 2 : 1;
      }
      if (wrappers > 0) {
        wrappers--;
      } else {
        parts.add(Cells.strip(step));
      }
    }
    return String.join(".", parts);
  }

  private static String partitionValue(String escaped) {
    try {
      return escaped.equals("__HIVE_DEFAULT_PARTITION__")
          ? ""
          : Cells.strip(URLDecoder.decode(escaped.replace("+", "%2B"), StandardCharsets.UTF_8));
    } catch (IllegalArgumentException e) {
      return escaped;
    }
  }

  /** The library mends the known faults of some writers. */
  private static @Nullable ParsedVersion writer(@Nullable String createdBy) {
    try {
      return createdBy == null ? null : VersionParser.parse(createdBy);
    } catch (VersionParser.VersionParseException e) {
      return null;
    }
  }

  /** The library reports a malformed file by many kinds of exception, and wraps ours in them. */
  private static InputException refusal(Exception failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof InputException refusal) {
        return refusal;
      }
    }
    return Failures.damaged(failure);
  }
}
