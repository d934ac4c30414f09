package dev.hushmax.reader.internal.fhir;

import dev.hushmax.api.InputException;
import dev.hushmax.api.check.CodeSystem;
import dev.hushmax.api.typed.SoughtPattern;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.client.file.UnsettledException;
import dev.hushmax.reader.input.Input;
import dev.hushmax.reader.internal.fhir.FhirJson.Coding;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * What would make a count of drugs wrong, and does no harm to other studies. The list only switches
 * these refusals on: whether it names a resource's code has no say in them.
 */
final class Drugs {
  private final ReadOptions options;
  private final List<String> listed;
  private final List<List<String>> sought;
  private final Set<String> ofDrugs = new HashSet<>();
  private final Set<String> ofAllergies = new HashSet<>();

  Drugs(Input.Request request) {
    options = request.options();
    sought = request.rules().groups().soughtSets();
    listed =
        request.rules().items().listed().stream()
            .flatMap(
                item -> Objects.requireNonNullElse(item.codes(), List.of(item.code())).stream())
            .toList();
  }

  /** Notes in which systems drugs and allergies are coded. */
  void see(Kind kind, List<Coding> codings) {
    if (kind.isDrug() || kind == Kind.ALLERGY) {
      codings.forEach(coding -> (kind.isDrug() ? ofDrugs : ofAllergies).add(coding.system()));
    }
  }

  /** {@code lacking} is how many wanted resources refer to a Medication that the files lack. */
  List<String> finish(long lacking) {
    boolean snomed = ofDrugs.stream().anyMatch(system -> system.contains("snomed"));
    boolean mayBeDrugs =
        mayBeOf(Set.of(CodeSystem.RXNORM, CodeSystem.NDC, CodeSystem.ATC))
            || (snomed && mayBeOf(Set.of(CodeSystem.SNOMED)));
    if (mayBeDrugs
        && Column.RESOURCE_TYPE.wanted(options).isEmpty()
        && !Collections.disjoint(ofDrugs, ofAllergies)) {
      throw new InputException(
          "it codes allergies and medications in one system, so a person who is allergic to a drug would count as taking it. Choose the resources that count, as with --where resourceType=MedicationRequest, once for each type.");
    }
    if (lacking == 0) {
      return List.of();
    }
    String complaint =
        "refer to a Medication that the files lack. Export the Medication resources too";
    if (mayBeDrugs && !options.allowUnknown()) {
      throw new UnsettledException(
          "resources (%d) %s, or give --allow-unknown to leave them out."
              .formatted(lacking, complaint),
          "--allow-unknown",
          null,
          List.of());
    }
    return List.of("Resources (%d) were left out because they %s.".formatted(lacking, complaint));
  }

  /** Whether the list, or a pattern of a cohort or an attribute, may be of one of the systems. */
  private boolean mayBeOf(Set<CodeSystem> systems) {
    return mostlyListed(systems)
        || sought.stream()
            .flatMap(List::stream)
            .map(SoughtPattern::of)
            .anyMatch(pattern -> isOnlyOf(systems, pattern));
  }

  /** Without a name, a pattern is of the list's system if it can be. */
  private boolean isOnlyOf(Set<CodeSystem> systems, SoughtPattern pattern) {
    return !Collections.disjoint(pattern.systems(), systems)
        && (pattern.system() != null || !mostlyListed(Set.copyOf(pattern.systems())));
  }

  /** A prefix or a range is judged by its start. */
  private boolean mostlyListed(Set<CodeSystem> systems) {
    long fitting =
        listed.stream()
            .map(code -> CodeSystem.fitting(code.replaceFirst("(\\*|\\.\\.).*", "")))
            .filter(fits -> !Collections.disjoint(fits, systems))
            .count();
    return fitting * 2 > listed.size();
  }
}
