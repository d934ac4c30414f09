package dev.hushmax.client;

import dev.hushmax.api.Analysts;
import dev.hushmax.api.InputException;
import dev.hushmax.api.Item;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Limits;
import dev.hushmax.api.Profile;
import dev.hushmax.api.ServerKeys;
import dev.hushmax.api.Study;
import dev.hushmax.api.StudyRequest;
import dev.hushmax.client.http.Rest;
import dev.hushmax.client.internal.AccountPin;
import dev.hushmax.protocol.Digest;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Creating, reading, closing and erasing studies. */
public final class Studies {
  private final Rest rest;
  private final AccountPin pin;
  private final Predicate<Digest> confirmed;

  Studies(Rest rest, AccountPin pin, Predicate<Digest> confirmed) {
    this.rest = rest;
    this.pin = pin;
    this.confirmed = confirmed;
  }

  public Study create(StudyRequest request) {
    return create(request, UUID.randomUUID().toString());
  }

  /** Creates a study, or returns the one that this account made with the same key before. */
  public Study create(StudyRequest request, String idempotencyKey) {
    return rest.create(rest.url("studies"), request, idempotencyKey, Study.class);
  }

  public List<Study> list() {
    return rest.all(rest.url("studies"), Study.class);
  }

  /** The study as the coordinator tells it. To submit, use {@link #verify}. */
  public Study get(UUID id) {
    return rest.get(rest.url("studies", id), Study.class);
  }

  /** The study's items, checked against the digest in its terms. */
  public ItemList items(Study study) {
    ItemList items =
        study.itemsListed()
            ? ItemList.of(
                rest.list(
                    rest.url("studies", study.id(), "items"),
                    Item.class,
                    0,
                    Limits.MAX_LISTED_ITEMS))
            : ItemList.numbered(study.terms().itemCount());
    if (!items.digest().equals(study.terms().itemsDigest())) {
      throw new InputException(
          "The items are not the ones that the study's terms name. Send nothing, and tell the coordinator's operator.");
    }
    return items;
  }

  /**
   * Fetches the terms, items and keys, and checks them against the profile's consortium. The
   * coordinator issues profiles, so that must be the {@linkplain Hushmax.Builder#expectConsortium
   * expected} one, or among the user's {@link ConfirmedConsortia}.
   */
  public VerifiedStudy verify(UUID id) {
    Profile profile = pin.profile();
    if (!confirmed.test(profile.consortium().id())) {
      throw new InputException(
          "The profile's consortium is not one that you have confirmed. Get its id from a server's operator, never from the coordinator. Pass it to expectConsortium, or type it once into: hushmax consortium PROFILE");
    }
    Study study = get(id);
    if (!id.equals(study.id())) {
      throw new InputException(
          "The coordinator answered with another study than " + id + ". Send nothing.");
    }
    StudyExport export =
        new StudyExport(
            StudyExport.VERSION,
            profile.consortium(),
            study,
            items(study).listed(),
            rest.get(rest.url("keys"), ServerKeys.class).keys(),
            profile.account());
    return VerifiedStudy.of(export, profile.consortium().id());
  }

  /** Starts closing, and returns at once. */
  public Study close(UUID id, Precondition... seen) {
    return rest.send(
        "POST", Precondition.addTo(rest.url("studies", id, "close"), seen), null, Study.class);
  }

  /** Waits for as long as the study is {@code CLOSING}, and shows each look to {@code watcher}. */
  public Study await(UUID id, Consumer<Study> watcher) {
    return rest.await(
        rest.url("studies", id),
        Study.class,
        study -> study.status() != Study.Status.CLOSING,
        watcher);
  }

  /** Erases the study's shares for good. */
  public Study erase(UUID id, Precondition... seen) {
    return rest.send(
        "DELETE", Precondition.addTo(rest.url("studies", id), seen), null, Study.class);
  }

  /** Replaces the accounts that may close the study and spend its budget. */
  public Study setAnalysts(UUID id, List<String> analysts, Precondition... seen) {
    return rest.send(
        "PUT",
        Precondition.addTo(rest.url("studies", id, "analysts"), seen),
        new Analysts(analysts),
        Study.class);
  }
}
