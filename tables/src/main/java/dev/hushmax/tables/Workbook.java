package dev.hushmax.tables;

import dev.hushmax.api.InputException;
import dev.hushmax.api.check.Fields;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.client.file.UnsettledException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Opens an xlsx workbook and picks the sheet to read. */
final class Workbook {
  private Workbook() {}

  private interface Opener {
    ReadableWorkbook open(ReadingOptions options) throws IOException;
  }

  static Rows open(Path file, ReadOptions options) throws IOException {
    checkSize(Files.size(file));
    return open(
        () -> Zips.of(file),
        Files.size(file),
        how -> new ReadableWorkbook(file.toFile(), how),
        options);
  }

  /**
   * A zip needs random access. Memory gives it without leaving patients' data in a temporary file.
   */
  static Rows open(InputStream in, ReadOptions options) throws IOException {
    byte[] bytes = in.readNBytes(FileLimits.MAX_WORKBOOK_BYTES + 1);
    checkSize(bytes.length);

    return open(
        () -> Zips.of(bytes),
        bytes.length,
        how -> new ReadableWorkbook(new ByteArrayInputStream(bytes), how),
        options);
  }

  private static Rows open(
      Failures.Work<ZipFile> archive, long size, Opener opener, ReadOptions options)
      throws IOException {
    ReadableWorkbook workbook;
    WorkbookGuard.Findings findings;
    try (ZipFile zip = archive.run()) {
      findings = WorkbookGuard.check(zip, size);
      boolean styled =
          Collections.list(zip.getEntries()).stream()
              .anyMatch(part -> part.getName().endsWith("styles.xml"));
      ReadingOptions how = new ReadingOptions(styled, true);
      workbook =
          findings.arrayFormulas() <= ArrayFormulas.HARMLESS
              ? opener.open(how)
              : new ReadableWorkbook(new ByteArrayInputStream(ArrayFormulas.without(zip)), how);
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
    try {
      return choose(workbook, findings, options);
    } catch (IOException | RuntimeException e) {
      workbook.close();
      throw damaged(e);
    }
  }

  /** The library reports a malformed workbook by many kinds of unchecked exception. */
  static InputException damaged(Exception cause) {
    return cause instanceof InputException refusal
        ? refusal
        : new InputException(
            "the workbook is damaged, cut short or of an unusual kind. Save it again as xlsx or CSV.",
            cause);
  }

  private static Rows choose(
      ReadableWorkbook workbook, WorkbookGuard.Findings findings, ReadOptions options)
      throws IOException {
    List<Sheet> sheets = workbook.getSheets().toList();
    String given = options.sheet();

    List<Sheet> filled = new ArrayList<>();
    List<Sheet> tables = new ArrayList<>();
    for (Sheet sheet : sheets) {
      SheetRows trial = new SheetRows(workbook, findings, sheet, List.of(), options);
      List<Row> sample = trial.take(FileLimits.SAMPLE_ROWS);
      trial.closeSheet();
      if (!sample.isEmpty()) {
        filled.add(sheet);
      }
      if (sheet.getVisibility() == SheetVisibility.VISIBLE
          && HeaderRow.find(sample, options).headsCodes(sample, options)) {
        tables.add(sheet);
      }
    }
    List<Sheet> candidates = tables.isEmpty() ? filled : tables;
    if (candidates.size() > 1 && given == null) {
      throw new UnsettledException(
          "several sheets could be meant: " + names(candidates) + ". Choose with --sheet.",
          "--sheet",
          null,
          candidates.stream().map(Sheet::getName).toList());
    }
    Sheet chosen =
        given != null
            ? named(sheets, given)
            : candidates.isEmpty() ? sheets.get(0) : candidates.get(0);
    filled.remove(chosen);
    return new SheetRows(workbook, findings, chosen, filled, options);
  }

  private static Sheet named(List<Sheet> sheets, String given) {
    return sheets.stream()
        .filter(sheet -> sheet.getName().strip().equalsIgnoreCase(given.strip()))
        .findFirst()
        .or(
            () ->
                sheets.stream()
                    .filter(sheet -> given.matches("#?" + (sheet.getIndex() + 1)))
                    .findFirst())
        .orElseThrow(
            () ->
                new InputException(
                    "it has no sheet %s, which --sheet names. Its sheets are %s."
                        .formatted(Fields.quote(given), names(sheets))));
  }

  static String names(List<Sheet> sheets) {
    return sheets.stream()
        .limit(30)
        .map(sheet -> Fields.quote(sheet.getName()))
        .collect(Collectors.joining(", "));
  }

  private static void checkSize(long bytes) {
    if (bytes > FileLimits.MAX_WORKBOOK_BYTES) {
      throw new InputException("the workbook is over 256 MiB. Save it as CSV, which has no limit.");
    }
  }
}
