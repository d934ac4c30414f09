package dev.hushmax.reader.internal.fhir;

import dev.hushmax.api.InputException;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.client.file.UnsettledException;
import dev.hushmax.reader.input.Input;
import dev.hushmax.reader.internal.fhir.FhirJson.Coding;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * What would make a count of drugs wrong, and does no harm to other studies. The list only switches
 * these refusals on: whether it names a resource's code has no say in them.
 */
final class Drugs {
  /** Of RxNorm, NDC or ATC, or the start of a range or prefix of those. */
  private static final Pattern DRUG =
      Pattern.compile(
          "(\\d{1,7}|\\d{10,11}|\\d+-\\d+(-\\d+)?|[ABCDGHJLMNPRSV]([01]\\d([A-Z]\\w*)?)?)(\\*|\\.\\..+)?");

  private static final Pattern SNOMED = Pattern.compile("\\d{6,18}");

  private final ReadOptions options;
  private final List<String> listed;
  private final Set<String> ofDrugs = new HashSet<>();
  private final Set<String> ofAllergies = new HashSet<>();

  Drugs(Input.Request request) {
    options = request.options();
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
    boolean mayBeDrugs = mostlyListed(DRUG) || (snomed && mostlyListed(SNOMED));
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

  private boolean mostlyListed(Pattern shape) {
    return listed.stream().filter(code -> shape.matcher(code).matches()).count() * 2
        > listed.size();
  }
}
