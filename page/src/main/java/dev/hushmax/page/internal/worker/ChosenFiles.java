package dev.hushmax.page.internal.worker;

import dev.hushmax.api.InputException;
import dev.hushmax.reader.input.Input;
import dev.hushmax.tables.ColumnRole;
import dev.hushmax.tables.Content;
import dev.hushmax.tables.Failures;
import dev.hushmax.tables.Row;
import dev.hushmax.tables.Table;
import dev.hushmax.tables.Tables;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.typedarrays.Int8Array;

/** The files that the user chose, read a piece at a time so that their size does not matter. */
final class ChosenFiles implements Input {
  private static final int PIECE = 1 << 20;

  private final List<JSObject> files;
  private final DoubleConsumer progress;
  private final Set<String> header = new LinkedHashSet<>();
  private boolean headless;
  private List<Row> firstRows = List.of();
  private double total;
  private double done;

  /** A workbook is taken in whole before its first row, so its bytes say nothing of progress. */
  private boolean atOnce;

  /** {@code progress} is told the part of all bytes that has been read. */
  ChosenFiles(List<JSObject> files, DoubleConsumer progress) {
    this.files = files;
    this.progress = progress;
    files.forEach(file -> total += size(file));
  }

  /**
   * Adds what the user chooses among: the columns of all tables and the top of the last, even if it
   * was then refused.
   */
  Reply describe(Reply reply) {
    return reply
        .with("header", List.copyOf(header))
        .with("headless", headless)
        .with(
            "firstRows",
            firstRows,
            row ->
                new Reply()
                    .with("row", row.number())
                    .with("cells", IntStream.range(0, row.width()).mapToObj(row::cell).toList()));
  }

  @Override
  public String name() {
    return files.stream().map(file -> nameOf(file)).collect(Collectors.joining(", "));
  }

  @Override
  public List<String> read(Request request, Visitor visitor) {
    for (JSObject file : files) {
      Failures.in(
          nameOf(file),
          () -> {
            atOnce = false;
            try (Content content = Content.of(nameOf(file), new Pieces(file))) {
              atOnce = content.isZip();
              try (Table table =
                  Tables.open(
                          content,
                          request.options(),
                          json -> {
                            throw new InputException(
                                "it is JSON, such as FHIR, which only the command reads: hushmax seal");
                          })
                      .orElseThrow()) {
                header.addAll(table.choices(List.of()));
                headless = !table.hasHeader();
                firstRows = List.copyOf(table.withoutHeader().sample());
                table.offerOthers(this::noteColumnsOfPersons);
                visitor.visit(content.name(), table);
              }
            }
          });
    }
    return List.of();
  }

  /** A sheet that was not read may yet lend a column, once the user has named it. */
  private boolean noteColumnsOfPersons(Table sheet) {
    if (!sheet.columns(ColumnRole.PERSON).isEmpty()) {
      header.addAll(sheet.choices(List.of()));
    }
    return false;
  }

  @JSBody(params = "file", script = "return file.name;")
  private static native String nameOf(JSObject file);

  @JSBody(params = "file", script = "return file.size;")
  private static native double size(JSObject file);

  @JSBody(
      params = {"file", "from", "length"},
      script =
          "return new Int8Array(new FileReaderSync().readAsArrayBuffer(file.slice(from, from + length)));")
  private static native Int8Array slice(JSObject file, double from, int length);

  private final class Pieces extends InputStream {
    private final JSObject file;
    private ByteBuffer piece = ByteBuffer.allocate(0);
    private double position;

    Pieces(JSObject file) {
      this.file = file;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (!piece.hasRemaining() && length > 0) {
        if (position >= size(file)) {
          return -1;
        }
        next();
      }
      int read = Math.min(length, piece.remaining());
      piece.get(into, offset, read);
      return read;
    }

    private void next() throws IOException {
      try {
        piece = ByteBuffer.wrap(slice(file, position, PIECE).copyToJavaArray());
      } catch (RuntimeException e) {
        throw new IOException("it has changed or moved since you chose it. Choose it again.", e);
      }
      if (!atOnce) {
        progress.accept(done / total);
      }
      position += piece.remaining();
      done += piece.remaining();
    }
  }
}
