package dev.hushmax.reader.internal.fhir;

import dev.hushmax.api.InputException;
import dev.hushmax.api.check.Fields;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Gives each person one name, whether a resource refers to them by id, fullUrl or identifier.
 *
 * <p>Two Patients become one where a link says so, or where they agree in everything. A shared
 * identifier alone never joins them unless the user vouches for its system: one resource with many
 * identifiers could then merge other people. Such doubts are refused.
 */
final class PatientIndex {
  static final int NOBODY = -1;

  private static final Pattern SEARCH =
      Pattern.compile("(?:.*/)?Patient\\?(?:.*&)??(identifier|_id)=([^&]*).*");
  private static final String VOUCHED = "identifier:";

  /** An identifier that more records share is a stand-in, such as 000-00-0000. */
  private static final int MOST_RECORDS_OF_A_PERSON = 50;

  /** The system whose identifiers are persons; empty if none is; null if the user has not said. */
  private final @Nullable String system;

  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<String> subjects = new ArrayList<>();
  private final Map<String, Patient> patients = new LinkedHashMap<>();

  /** Each fullUrl and identifier, with the ids of the patients that have it. */
  private final Map<String, Set<String>> owners = new LinkedHashMap<>();

  private final Map<String, Set<String>> links = new LinkedHashMap<>();
  private final Set<String> withoutId = new HashSet<>();
  private final Map<String, String> sameAs = new HashMap<>();
  private final Map<String, String> servers = new HashMap<>();
  private final Map<String, Patient> byPerson = new HashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  PatientIndex(@Nullable String personColumn) {
    String given = personColumn == null ? "" : personColumn.strip();
    system =
        given.startsWith(VOUCHED)
            ? given.substring(VOUCHED.length())
            : given.endsWith(".reference") ? "" : null;
  }

  /** Notes a Patient resource, and returns the id under which it is kept, or empty. */
  String add(JsonNode resource, String fullUrl, Version version, Scope scope) {
    Patient patient = Patient.of(resource, version);
    String id = Reference.id(FhirJson.string(resource, "id"));
    String url = fullUrl.isEmpty() ? "" : FhirJson.first(idIn(fullUrl), fullUrl);
    if (id.isEmpty()) {
      id = FhirJson.first(url, String.join(" ", patient.identifiers()));
      withoutId.add(id);
    }
    if (id.isEmpty()) {
      return id;
    }
    if (!url.isEmpty() && !url.equals(id)) {
      own(url, id);
    }
    keep(id, patient);
    for (JsonNode link : resource.path("link")) {
      String other =
          literal(FhirJson.string(link.path("other"), "reference"), resource, scope, false);
      if (!other.isEmpty() && !isIdentifier(other)) {
        links.computeIfAbsent(id, first -> new LinkedHashSet<>()).add(other);
      }
    }
    return id;
  }

  /** A number for the resource's subject, which {@link #name} resolves in the end. */
  int refer(JsonNode resource, Scope scope) {
    JsonNode subject =
        resource.has("subject") ? resource.path("subject") : resource.path("patient");
    String reference = FhirJson.string(subject, "reference");
    String identifier = Patient.identifier(subject.path("identifier"));
    String key = reference.isEmpty() ? identifier : literal(reference, resource, scope, true);
    if (key.isEmpty() || !FhirJson.string(subject, "type").matches("|(.*/)?Patient")) {
      return NOBODY;
    }
    if (!identifier.isEmpty() && !identifier.equals(key)) {
      own(identifier, key);
    }
    return numbers.computeIfAbsent(
        key,
        unseen -> {
          subjects.add(unseen);
          return subjects.size() - 1;
        });
  }

  /** Settles who is who, once every resource has been seen. */
  List<String> finish() {
    links.forEach(this::follow);
    owners.forEach(
        (url, ids) -> {
          if (withoutId.contains(url) && ids.size() == 1) {
            join(url, ids.iterator().next());
          }
        });
    patients.forEach(
        (id, patient) -> patient.identifiers().forEach(identifier -> own(identifier, id)));
    if (system == null) {
      joinCopies();
      owners.forEach(
          (identifier, ids) -> {
            if (ids.size() > 1 && isIdentifier(identifier)) {
              checkShared(ids);
            }
          });
    } else if (!system.isEmpty()) {
      joinByIdentifier(system);
    }
    resolveSubjects();
    for (boolean replaced : new boolean[] {false, true}) {
      patients.forEach(
          (id, patient) -> {
            if (patient.replaced() == replaced) {
              byPerson.merge(person(id), patient, Patient::or);
            }
          });
    }
    return List.copyOf(warnings);
  }

  /** The one name of a subject's person, or empty. */
  String name(int subject) {
    return subject == NOBODY ? "" : subjects.get(subject);
  }

  @Nullable Patient patient(String name) {
    return byPerson.get(name);
  }

  /** The id or identifier in a reference, or empty if it is to no patient. */
  private String literal(String reference, JsonNode owner, Scope scope, boolean mayBeContained) {
    JsonNode near = scope.find(reference, owner);
    if (!near.isMissingNode() && !FhirJson.type(near).equals("patient")) {
      return "";
    }
    if (reference.startsWith("#")) {
      // A contained resource's id means nothing outside its container.
      return mayBeContained && near instanceof ObjectNode patient
          ? add(patient.deepCopy().without("id"), "", Version.NONE, Scope.NONE)
          : "";
    }
    Matcher search = SEARCH.matcher(reference);
    if (reference.indexOf('?') > 0 && reference.length() <= Reference.LONGEST && search.matches()) {
      String[] token = decoded(search.group(2)).split("\\|", 2);
      return search.group(1).equals("_id")
          ? Reference.id(token[0])
          : Patient.identifier(token.length == 2 ? token[0] : "", token[token.length - 1]);
    }
    String id = idIn(reference);
    if (!near.isMissingNode()) {
      return FhirJson.first(Reference.id(FhirJson.string(near, "id")), id, reference);
    }
    return reference.startsWith("Patient?") ? "|" + reference : id;
  }

  private String idIn(String url) {
    Reference reference = Reference.of(url);
    String id = reference.idOf("Patient");
    if (!id.isEmpty()
        && !reference.base().isEmpty()
        && !servers
            .computeIfAbsent(id, unseen -> reference.base().intern())
            .equals(reference.base())) {
      warnings.add(
          "Patients with one id on different servers count as one person. If they are not, submit each server as a part of its own.");
    }
    return id;
  }

  private void keep(String id, Patient patient) {
    Patient known = patients.get(id);
    if (known == null) {
      patients.put(id, patient);
      return;
    }
    if (known.contradicts(patient)
        && !patient.version().isRevisionOf(known.version())
        && patient.version().against(known.version()) == 0) {
      throw new InputException(
          "two Patients that differ in sex or birth date have the id %s, and neither is the later version. Give each patient an id of their own."
              .formatted(Fields.quote(id)));
    }
    int order = patient.version().against(known.version());
    patients.put(id, order > 0 ? patient : order < 0 ? known : known.or(patient));
    // An identifier of any version may be what an older resource refers to.
    Stream.of(known, patient)
        .flatMap(one -> one.identifiers().stream())
        .forEach(identifier -> own(identifier, id));
  }

  private void own(String alias, String id) {
    owners.computeIfAbsent(alias, unseen -> new LinkedHashSet<>(2)).add(id);
  }

  /** One Patient's word is not enough to bring two others together. */
  private void follow(String id, Set<String> others) {
    long unanswered =
        others.stream()
            .filter(
                other ->
                    patients.containsKey(other)
                        && !links.getOrDefault(other, Set.of()).contains(id))
            .count();
    if (unanswered > 1 && system == null) {
      throw new InputException(
          "the Patient %s links to several others that do not link back. If they are one person, give --person-column subject.reference."
              .formatted(Fields.quote(id)));
    }
    others.forEach(other -> join(id, other));
  }

  /** Being equal in everything is transitive, so no third patient can bring two others together. */
  private void joinCopies() {
    Map<Patient, String> first = new HashMap<>();
    patients.forEach(
        (id, patient) -> {
          String earlier =
              patient.identifiers().isEmpty() ? null : first.putIfAbsent(patient.facts(), id);
          if (earlier != null && join(earlier, id)) {
            warnings.add(
                "Patients with different ids but the same identifiers, name, sex and birth date count as one person. If they are not, give --person-column subject.reference.");
          }
        });
  }

  private void joinByIdentifier(String vouched) {
    List<Set<String>> sharing =
        owners.entrySet().stream()
            .filter(owned -> owned.getKey().startsWith(vouched + "|"))
            .map(Map.Entry::getValue)
            .toList();
    if (sharing.isEmpty()) {
      throw new InputException(
          "no patient has an identifier of the system %s. Check --person-column."
              .formatted(Fields.quote(vouched)));
    }
    sharing.forEach(ids -> ids.forEach(id -> join(ids.iterator().next(), id)));
  }

  private void checkShared(Set<String> sharing) {
    List<String> ids = List.copyOf(sharing);
    if (ids.stream().map(this::person).distinct().count() == 1) {
      return;
    }
    warnings.add(
        "Some Patients share an identifier, yet seem to be different people and count as such. If they are one, give --person-column identifier:SYSTEM.");
    for (int i = 0; i < ids.size() && ids.size() <= MOST_RECORDS_OF_A_PERSON; i++) {
      for (int j = 0; j < i; j++) {
        Patient one = patients.get(ids.get(j));
        Patient other = patients.get(ids.get(i));
        if (!person(ids.get(i)).equals(person(ids.get(j)))
            && (one == null || other == null || !one.contradicts(other))) {
          throw new InputException(
              ("the patients %s and %s share an identifier, so they may be one person. Give --person-column"
                      + " identifier:SYSTEM to join those who share one of that system, or --person-column"
                      + " subject.reference if each id is another person.")
                  .formatted(Fields.quote(ids.get(j)), Fields.quote(ids.get(i))));
        }
      }
    }
  }

  private void resolveSubjects() {
    // A reference may give an identifier's value and leave out its system.
    for (String identifier : List.copyOf(owners.keySet())) {
      String bare = identifier.substring(Math.max(identifier.indexOf('|'), 0));
      if (identifier.indexOf('|') > 0 && numbers.containsKey(bare)) {
        owners.getOrDefault(identifier, Set.of()).forEach(id -> own(bare, id));
      }
    }
    Set<String> ways = new HashSet<>();
    subjects.replaceAll(
        key -> {
          Set<String> ids =
              patients.containsKey(key) && !isIdentifier(key) ? null : owners.get(key);
          if (ids != null && ids.stream().map(this::person).distinct().count() > 1) {
            throw new InputException(
                "a resource refers to its patient by an identifier or fullUrl that several Patients have. Export it with references by id.");
          }
          String id = ids == null ? key : ids.iterator().next();
          ways.add(
              patients.containsKey(id) || !isIdentifier(id)
                  ? "id"
                  : id.substring(0, id.indexOf('|') + 1));
          return person(id);
        });
    if (ways.size() > 1) {
      warnings.add(
          "Patients are referred to in several ways, by id or by identifiers of different systems, that no Patient resource connects. A person under two of them counts twice, and is less well protected. Give the Patient resources too.");
    }
  }

  /** Whether they were two until now. */
  private boolean join(String one, String other) {
    String kept = person(one);
    String dropped = person(other);
    return !kept.equals(dropped) && sameAs.put(dropped, kept) == null;
  }

  private String person(String id) {
    String root = id;
    for (String next = sameAs.get(root); next != null; next = sameAs.get(root)) {
      root = next;
    }
    for (String step = id; step != null && !step.equals(root); ) {
      step = sameAs.put(step, root);
    }
    return root;
  }

  private static boolean isIdentifier(String key) {
    return key.indexOf('|') >= 0;
  }

  static String decoded(String text) {
    try {
      return URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
    } catch (IllegalArgumentException e) {
      return text;
    }
  }
}
