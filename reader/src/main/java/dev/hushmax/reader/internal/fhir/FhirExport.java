package dev.hushmax.reader.internal.fhir;

import static dev.hushmax.reader.internal.fhir.FhirJson.string;

import dev.hushmax.api.InputException;
import dev.hushmax.api.check.Fields;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.reader.input.Input;
import dev.hushmax.reader.internal.fhir.FhirJson.Coding;
import dev.hushmax.tables.DecodedText;
import dev.hushmax.tables.Failures;
import dev.hushmax.tables.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** The FHIR resources of all of a source's files. Each file becomes a table once all are read. */
public final class FhirExport {
  private static final Pattern RESOURCE_TYPE = Pattern.compile("[a-z]+");

  private record File(String name, String encoding) {}

  private final ReadOptions options;
  private final List<File> files = new ArrayList<>();
  private final EventSpool spool = new EventSpool();
  private final PatientIndex persons;
  private final Codings wanted;
  private final Medications medications = new Medications();
  private final Versions versions = new Versions();
  private final Pages pages = new Pages();
  private final Manifests manifests;
  private final Drugs drugs;
  private final Set<Kind> kinds = EnumSet.noneOf(Kind.class);

  /** Encounters differ from row to row and do not pack, so they are held only if asked for. */
  private final boolean keepsEncounters;

  private String name = "";
  private long line;
  private long historyEntries;
  private long onlyEnded;

  public FhirExport(Input.Request request) {
    options = request.options();
    manifests = new Manifests(options);
    drugs = new Drugs(request);
    persons = new PatientIndex(options.personColumn());
    wanted = new Codings(options);
    keepsEncounters =
        Column.ENCOUNTER.isMeantBy(options.personColumn())
            || !Column.ENCOUNTER.wanted(options).isEmpty();
  }

  public boolean isEmpty() {
    return files.isEmpty();
  }

  /** Reads one file to its end. */
  public void add(String file, DecodedText text) throws IOException {
    name = file;
    try (JsonValues values = new JsonValues(text)) {
      for (JsonNode value = values.next(); value != null; value = values.next()) {
        line = values.line();
        if (Manifests.isOne(value)) {
          manifests.add(value);
        } else {
          take(value, MissingNode.getInstance(), Scope.NONE, Version.UNKNOWN);
        }
      }
    }
    files.add(new File(file, text.encoding()));
  }

  /** Shows the visitor each file's rows, and returns what was doubtful. */
  public List<String> finish(String source, Input.Visitor visitor) {
    pages.check();
    List<String> warnings = new ArrayList<>();
    drugs.see(Kind.MEDICATION_REQUEST, medications.referred());
    Failures.in(
        source,
        () -> {
          warnings.addAll(manifests.finish());
          warnings.addAll(drugs.finish(medications.lacking()));
          warnings.addAll(persons.finish());
        });
    if (versions.findRepeats()) {
      eachFile(
          (file, events) -> {
            for (Event event = events.next(file); event != null; event = events.next(file)) {
              versions.weigh(event, persons.name(event.subject()));
            }
          });
    }
    String types = kinds.stream().map(kind -> kind.type + " ").collect(Collectors.joining("and "));
    Column date =
        Stream.of(Column.values())
            .filter(column -> column.isMeantBy(options.dateColumn()))
            .findFirst()
            .orElse(Column.DATE);
    FhirRows.Context context =
        new FhirRows.Context(types, wanted, date, persons, medications, versions);
    eachFile(
        (file, events) -> {
          String encoding = files.get(file).encoding();
          try (Table table = Table.of(new FhirRows(events, file, encoding, context), options)) {
            visitor.visit(files.get(file).name(), table);
          }
        });
    warnings.addAll(versions.warnings());

    if (onlyEnded > 0) {
      warnings.add(
          "Resources whose period has an end but no start (%d) are dated by that end. Choose another date with --date-column."
              .formatted(onlyEnded));
    }
    return warnings;
  }

  private interface FileStep {
    void run(int file, EventSpool.Cursor events) throws IOException;
  }

  private void eachFile(FileStep step) {
    EventSpool.Cursor events = spool.cursor();
    IntStream.range(0, files.size())
        .forEach(file -> Failures.in(files.get(file).name(), () -> step.run(file, events)));
  }

  private void take(JsonNode resource, JsonNode entry, Scope scope, long place) throws IOException {
    String type = FhirJson.type(resource);
    if (!RESOURCE_TYPE.matcher(type).matches()) {
      throw new InputException(
          "row "
              + line
              + " is JSON but no FHIR resource: it has no valid resourceType. Give FHIR resources, CSV or xlsx.");
    }
    if (type.equals("bundle")) {
      takeBundle(resource);
      return;
    }
    manifests.see(resource, type, files.size());
    String fullUrl = string(entry, "fullUrl");
    Kind kind = Kind.of(type);
    if (kind != null) {
      long key =
          Versions.key(
              type,
              FhirJson.first(Reference.id(string(resource, "id")), Reference.of(fullUrl).id()));
      versions.add(key);
      spool.add(event(kind, resource, key, Version.of(resource, entry, place), scope));
      return;
    }
    if (type.equals("patient")) {
      persons.add(resource, fullUrl, Version.of(resource, entry, place), scope);
    } else if (type.equals("medication")) {
      medications.add(resource, fullUrl, Version.of(resource, entry, place));
    }
    spool.add(Event.other(files.size(), line));
  }

  private void takeBundle(JsonNode bundle) throws IOException {
    pages.add(bundle, Fields.printable(name) + ": row " + line);
    Scope scope = new Scope(bundle);
    boolean history = string(bundle, "type").equals("history");
    for (JsonNode entry : bundle.path("entry")) {
      long place = history ? historyEntries++ : Version.UNKNOWN;
      JsonNode request = entry.path("request");
      if (string(request, "method").equalsIgnoreCase("DELETE")) {
        manifests.seeDeletion(files.size());
        Reference gone =
            Reference.of(FhirJson.first(string(request, "url"), string(entry, "fullUrl")));
        versions.delete(
            Versions.key(gone.type().toLowerCase(Locale.ROOT), gone.id()),
            Version.of(MissingNode.getInstance(), entry, place));
      } else if (entry.has("resource")) {
        take(entry.path("resource"), entry, scope, place);
      }
    }
  }

  private Event event(Kind kind, JsonNode resource, long key, Version version, Scope scope) {
    kinds.add(kind);
    List<Coding> codings = kind.codings(resource);
    String medication = "";
    if (kind.isDrug()) {
      JsonNode r5 = resource.path("medication");
      codings =
          FhirJson.codings(
              r5.has("concept") ? r5.path("concept") : resource.path("medicationCodeableConcept"));
      String reference =
          string(
              r5.has("reference") ? r5.path("reference") : resource.path("medicationReference"),
              "reference");
      JsonNode near = scope.find(reference, resource);
      if (codings.isEmpty() && !near.isMissingNode()) {
        codings = Medications.codings(near);
      } else if (codings.isEmpty()) {
        medication = FhirJson.first(Reference.of(reference).idOf("Medication"), reference);
      }
    }
    boolean ruledOut = Kind.isRuledOut(resource);
    if (!ruledOut) {
      drugs.see(kind, codings);
      if (!medication.isEmpty() && kind.isWanted(options)) {
        medications.refer(medication);
      }
    }
    onlyEnded += kind.hasOnlyAnEnd(resource) ? 1 : 0;
    String began = kind.began(resource);
    String recorded = kind.recorded(resource);
    String[] cells = new String[Column.COUNT];
    Arrays.fill(cells, "");
    wanted.put(codings, cells);
    cells[Column.DATE.ordinal()] = FhirJson.first(began, recorded);
    cells[Column.ONSET.ordinal()] = began;
    cells[Column.RECORDED.ordinal()] = recorded;
    cells[Column.ABATEMENT.ordinal()] = string(resource, "abatementDateTime");
    cells[Column.CLINICAL_STATUS.ordinal()] = FhirJson.codes(resource.path("clinicalStatus"));
    cells[Column.VERIFICATION_STATUS.ordinal()] =
        FhirJson.codes(resource.path("verificationStatus"));
    cells[Column.CATEGORY.ordinal()] = FhirJson.codes(resource.path("category"));
    cells[Column.ENCOUNTER.ordinal()] =
        keepsEncounters
            ? string(resource.path(resource.has("context") ? "context" : "encounter"), "reference")
            : "";
    cells[Column.RESOURCE_TYPE.ordinal()] = kind.type;
    cells[Column.STATUS.ordinal()] = string(resource, "status");
    cells[Column.INTENT.ordinal()] = string(resource, "intent");
    return new Event(
        files.size(),
        line,
        key,
        version,
        persons.refer(resource, scope),
        medication,
        ruledOut,
        List.of(cells));
  }
}
