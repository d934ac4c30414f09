package dev.hushmax.reader.internal.fhir;

import static dev.hushmax.reader.internal.fhir.FhirJson.string;

import dev.hushmax.api.InputException;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.client.file.UnsettledException;
import dev.hushmax.tables.Cells;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Holds a bulk export to its manifests, which tell when the files are only a part. */
final class Manifests {
  private static final Pattern SINCE = Pattern.compile("[?&]_since=([^&]+)");
  private static final Pattern NARROWED =
      Pattern.compile("[?&](_until|_typeFilter|_elements)=[^&]");

  /** Beside the resource types, which are in lower case. */
  private static final String ANY_TYPE = "ANY";

  private static final String DELETED = "DELETED";

  /** The resources of one type that the files hold, and in which files. */
  private static final class Found {
    long resources;
    final BitSet files = new BitSet();
  }

  /** {@code count} is negative if the manifest gives none. */
  private record Output(String type, long count) {}

  /** What was changed between two instants. A whole export starts in 1970. */
  private record Span(long since, long until) {}

  private final Map<String, Found> found = new HashMap<>();

  /** By their addresses, since a later page may list a file again. */
  private final Map<Object, Output> outputs = new LinkedHashMap<>();

  private final List<Span> spans = new ArrayList<>();
  private final Set<String> continued = new HashSet<>();
  private final Set<String> ended = new HashSet<>();
  private final Set<String> errorFiles = new HashSet<>();
  private final BitSet outcomeFiles = new BitSet();
  private final ReadOptions options;
  private boolean anyError;

  Manifests(ReadOptions options) {
    this.options = options;
  }

  static boolean isOne(JsonNode value) {
    return value.has("transactionTime") && !value.has("resourceType");
  }

  void add(JsonNode manifest) {
    String request = string(manifest, "request");
    Matcher narrowed = NARROWED.matcher(request);
    if (narrowed.find()) {
      refuseUnlessVouched(
          "was narrowed by %s. Export it again without that".formatted(narrowed.group(1)));
    }
    String time = string(manifest, "transactionTime");
    Matcher since = SINCE.matcher(request);
    long from = since.find() ? Version.instant(PatientIndex.decoded(since.group(1))) : 0;
    spans.add(new Span(from == Version.UNKNOWN ? Long.MAX_VALUE : from, Version.instant(time)));
    (Pages.link(manifest, "next").isEmpty() ? ended : continued).add(time);
    manifest
        .path("output")
        .forEach(file -> promise(file, FhirJson.first(Cells.fold(string(file, "type")), ANY_TYPE)));
    manifest.path("deleted").forEach(file -> promise(file, DELETED));
    Stream.of("error", "outcome")
        .flatMap(name -> FhirJson.each(manifest.path(name)))
        .filter(file -> file.isObject() && file.path("count").asLong(-1) != 0)
        .forEach(file -> errorFiles.add(string(file, "url")));
  }

  private void promise(JsonNode file, String type) {
    String url = string(file, "url");
    outputs.put(
        url.isEmpty() ? outputs.size() : type + url,
        new Output(type, file.path("count").asLong(-1)));
  }

  /** {@code type} is in lower case. */
  void see(JsonNode resource, String type, int file) {
    if (type.equals("operationoutcome")) {
      outcomeFiles.set(file);
      anyError |=
          FhirJson.each(resource.path("issue"))
              .anyMatch(issue -> string(issue, "severity").matches("error|fatal"));
    } else {
      note(type, file);
      note(ANY_TYPE, file);
    }
  }

  void seeDeletion(int file) {
    note(DELETED, file);
  }

  private void note(String type, int file) {
    Found seen = found.computeIfAbsent(type, unseen -> new Found());
    seen.resources++;
    seen.files.set(file);
  }

  /** Returns what is doubtful short of a refusal. */
  List<String> finish() {
    if (!ended.containsAll(continued)) {
      throw new InputException(
          "the bulk export's manifest has a next page, which lists more files. Give every page, and all of their files.");
    }
    checkSpans();
    if (!errorFiles.isEmpty() && (anyError || outcomeFiles.cardinality() < errorFiles.size())) {
      refuseUnlessVouched(
          "has error files that are not given or that report errors, so resources may be missing. Give an export whose error files hold only warnings");
    }
    if (lacks(DELETED)) {
      throw new InputException(
          "the bulk export's manifest lists files of deleted resources that are not given, so those resources would count. Give all of its files.");
    }
    if (lacks(ANY_TYPE)) {
      throw new InputException(
          "the bulk export's manifest lists more than the files hold. Give all of its files, as they came.");
    }
    for (Kind kind : Kind.values()) {
      if (kind.isWanted(options) && lacks(Cells.fold(kind.type))) {
        throw new InputException(
            "the bulk export's manifest lists more %s resources than the files hold. Give all of its files, or choose the types that count with --where resourceType=TYPE."
                .formatted(kind.type));
      }
    }
    List<String> warnings = new ArrayList<>();
    for (String type : List.of("Patient", "Medication")) {
      String key = Cells.fold(type);
      if (lacks(key) && found.containsKey(key)) {
        throw new InputException(
            "the bulk export's manifest lists more %s resources than the files hold. Give all of its files."
                .formatted(type));
      } else if (lacks(key)) {
        warnings.add(
            "The bulk export's manifest lists %s files, and none was given.".formatted(type));
      }
    }
    return warnings;
  }

  /** An export of changes is whole only together with the exports that lead up to it. */
  private void checkSpans() {
    spans.sort(Comparator.comparingLong(Span::since));
    long covered = 0;
    for (Span span : spans) {
      if (span.since > covered) {
        refuseUnlessVouched(
            "was made with _since, so it holds only what changed. Export it again without that, or give the earlier exports too, each with its manifest");
      }
      covered = Math.max(covered, span.until);
    }
  }

  private void refuseUnlessVouched(String complaint) {
    if (!options.wholeExport()) {
      throw new UnsettledException(
          "the bulk export "
              + complaint
              + ". If it holds all that should count, give --whole-export.",
          "--whole-export",
          null,
          List.of());
    }
  }

  private boolean lacks(String type) {
    List<Output> listed =
        outputs.values().stream()
            .filter(file -> file.type.equals(type) && file.count != 0)
            .toList();
    Found seen = found.getOrDefault(type, new Found());
    // Where the counts are of just what is counted here, they alone decide, so files may be joined.
    boolean counted =
        !type.equals(ANY_TYPE)
            && !type.equals(DELETED)
            && listed.stream().allMatch(file -> file.count > 0);
    return seen.resources < listed.stream().mapToLong(file -> Math.max(file.count, 0)).sum()
        || (!counted && seen.files.cardinality() < listed.size());
  }
}
