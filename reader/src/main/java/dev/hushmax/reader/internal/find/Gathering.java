package dev.hushmax.reader.internal.find;

import dev.hushmax.api.InputException;
import dev.hushmax.api.check.Fields;
import dev.hushmax.reader.input.Format;
import dev.hushmax.reader.input.Input;
import dev.hushmax.reader.internal.fhir.FhirExport;
import dev.hushmax.tables.Content;
import dev.hushmax.tables.Failures;
import dev.hushmax.tables.Rows;
import dev.hushmax.tables.Table;
import dev.hushmax.tables.Tables;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * One reading of a source's files. Tables go to the visitor as they come, and FHIR at the end,
 * since any file may hold a resource's patient or its later version.
 *
 * <p>A file is passed over only for its name or for being empty, never for what its rows hold.
 * Every other file must be readable, or a part would be taken for the whole.
 */
final class Gathering {
  private static final List<ServiceLoader.Provider<Format>> FORMATS =
      ServiceLoader.load(Format.class, Format.class.getClassLoader()).stream().toList();

  /** What operating systems, Office, Spark and indexers leave beside data. */
  private static final Pattern LITTER =
      Pattern.compile(
          "(?is)(.*/)?(\\.DS_Store|\\._[^/]*|\\.~lock[^/]*|~\\$[^/]*|__MACOSX/.*|Thumbs\\.db|desktop\\.ini"
              + "|_SUCCESS|_(common_)?metadata|_(started|committed)_[^/]*|[^/]*\\.(crc|tbi|csi|gzi|idx))");

  private static final Pattern NO_DATA =
      Pattern.compile(
          "(?is)(.*/)?(\\.[^/.].*|_temporary/.*|(read_?me|licen[cs]e|changelog|(md5|sha\\d*)sums?)(\\.[^/]*)?"
              + "|log\\.ndjson|[^/]*\\.(md|pdf|docx?|log|sql|md5|sha\\d*|sig|asc|png|jpe?g))");

  /** Such a table keeps the files of its earlier versions beside the current ones. */
  private static final Pattern VERSIONED_TABLE =
      Pattern.compile("(?s)(.*/)?(_delta_log/.*|\\.hoodie/.*|metadata/[^/]*\\.metadata\\.json)");

  private static final int NAMES_SHOWN = 10;

  private final Input.Request request;
  private final Input.Visitor visitor;
  private final FhirExport fhir;
  private final List<Format> formats = FORMATS.stream().map(ServiceLoader.Provider::get).toList();
  private final List<String> passedOver = new ArrayList<>();
  private boolean anyTable;

  Gathering(Input.Request request, Input.Visitor visitor) {
    this.request = request;
    this.visitor = visitor;
    fhir = new FhirExport(request);
  }

  /** Whether to read the file with this path inside a folder or an archive. */
  boolean wants(String path) {
    String slashed = path.replace('\\', '/');
    if (VERSIONED_TABLE.matcher(slashed).matches()) {
      throw new InputException(
          "it is a Delta, Hudi or Iceberg table, whose files hold deleted rows too."
              + " Export its current rows to a folder of their own.");
    }
    if (LITTER.matcher(slashed).matches()) {
      return false;
    }
    if (NO_DATA.matcher(slashed).matches()) {
      passedOver.add(path);
      return false;
    }
    return true;
  }

  void take(Content content, boolean amongOthers) throws IOException {
    if (!Archive.is(content)) {
      takeFile(content, amongOthers);
      return;
    }
    Archive.read(
        content,
        this::wants,
        part -> {
          if (Archive.is(part)) {
            throw new InputException("it is a zip inside a zip. Unpack the outer one.");
          }
          takeFile(part, true);
        });
  }

  /** Shows what was held back, and returns the warnings. */
  List<String> finish(String name) {
    List<String> warnings = new ArrayList<>();
    formats.forEach(format -> Failures.in(name, () -> finish(format, name)));
    if (!fhir.isEmpty()) {
      warnings.addAll(fhir.finish(name, visitor));
    } else if (!anyTable) {
      throw new InputException(Fields.printable(name) + ": it holds no data. Export it again.");
    }
    if (!passedOver.isEmpty()) {
      warnings.add(
          "These files were not read, being empty or named like no data: %s%s."
              .formatted(
                  passedOver.stream()
                      .limit(NAMES_SHOWN)
                      .map(Fields::quote)
                      .collect(Collectors.joining(", ")),
                  passedOver.size() > NAMES_SHOWN
                      ? " and " + (passedOver.size() - NAMES_SHOWN) + " more"
                      : ""));
    }
    return warnings;
  }

  private void takeFile(Content content, boolean amongOthers) throws IOException {
    if (amongOthers && content.start().isEmpty()) {
      passedOver.add(content.name().replaceFirst("(?s).*[/\\\\]", ""));
      return;
    }
    Optional<Format> format =
        formats.stream().filter(one -> one.reads(content.start())).findFirst();
    if (format.isPresent()) {
      show(content.name(), table(format.get().read(content, request)));
    } else {
      show(
          content.name(),
          Tables.open(content, request.options(), text -> fhir.add(content.name(), text)));
    }
  }

  private Optional<Table> table(Optional<Rows> rows) throws IOException {
    return rows.isEmpty() ? Optional.empty() : Optional.of(Table.of(rows.get(), request.options()));
  }

  private void show(String name, Optional<Table> found) throws IOException {
    if (found.isPresent()) {
      anyTable = true;
      try (Table table = found.get()) {
        visitor.visit(name, table);
      }
    }
  }

  private void finish(Format format, String name) throws IOException {
    Optional<Rows> rows = format.finish();
    if (rows.isPresent() && (anyTable || !fhir.isEmpty())) {
      throw new InputException(
          "it holds VCF beside other data, whose persons cannot be matched to samples. Give the VCF files alone.");
    }
    show(name, table(rows));
  }
}
