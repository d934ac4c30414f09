package dev.hushmax.client;

import dev.hushmax.api.ContributorBudget;
import dev.hushmax.api.Receipt;
import dev.hushmax.api.check.Fields;
import dev.hushmax.client.http.Rest;
import dev.hushmax.sealing.Envelope;
import java.io.IOException;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import okhttp3.HttpUrl;
import okhttp3.MediaType;
import okhttp3.RequestBody;
import okio.BufferedSink;

/** Sending and withdrawing submissions, and reading their receipts. */
public final class Submissions {
  private final Rest rest;

  Submissions(Rest rest) {
    this.rest = rest;
  }

  /** Returns once the coordinator has the envelope on disk. It replaces the part's earlier one. */
  public Receipt send(Submission submission, Precondition... seen) {
    RequestBody envelope =
        new RequestBody() {
          @Override
          public MediaType contentType() {
            return MediaType.get(Envelope.MEDIA_TYPE);
          }

          @Override
          public long contentLength() {
            return submission.length();
          }

          @Override
          public void writeTo(BufferedSink sink) throws IOException {
            submission.writeTo(sink.outputStream());
          }
        };
    return rest.upload(
        Precondition.addTo(url(submission.studyId(), submission.part()), seen),
        envelope,
        Receipt.class);
  }

  /** The receipt for one of the caller's own parts. */
  public Receipt get(UUID study, String part) {
    return rest.get(url(study, part), Receipt.class);
  }

  /** Waits for as long as the part is {@code QUEUED}, and shows each look to {@code watcher}. */
  public Receipt await(UUID study, String part, Consumer<Receipt> watcher) {
    return rest.await(
        url(study, part),
        Receipt.class,
        receipt -> receipt.status() != Receipt.Status.QUEUED,
        watcher);
  }

  /** Takes a part back. That is possible until the study closes. */
  public Receipt withdraw(UUID study, String part, Precondition... seen) {
    return rest.send("DELETE", Precondition.addTo(url(study, part), seen), null, Receipt.class);
  }

  /** Every receipt that the caller may see. */
  public List<Receipt> list(UUID study) {
    return rest.all(rest.url("studies", study, "submissions"), Receipt.class);
  }

  /** The caller's total budget across studies. It is the coordinator's word. */
  public ContributorBudget budget() {
    return rest.get(rest.url("me", "budget"), ContributorBudget.class);
  }

  /** The same, with what the total would be if the caller submitted to {@code study}. */
  public ContributorBudget budget(UUID study) {
    return rest.get(
        rest.url("me", "budget").newBuilder().addQueryParameter("study", study.toString()).build(),
        ContributorBudget.class);
  }

  private HttpUrl url(UUID study, String part) {
    return rest.url("studies", study, "submissions", Fields.part(part));
  }
}
