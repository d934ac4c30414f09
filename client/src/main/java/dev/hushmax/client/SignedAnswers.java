package dev.hushmax.client;

import dev.hushmax.api.InputException;
import dev.hushmax.api.Item;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Job;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.Limits;
import dev.hushmax.api.Page;
import dev.hushmax.api.Problem;
import dev.hushmax.api.TableView;
import dev.hushmax.api.Terms;
import dev.hushmax.api.ViewRequest;
import dev.hushmax.api.evidence.Evidence;
import dev.hushmax.api.evidence.VerifiedAnswer;
import dev.hushmax.api.question.ResolvedView;
import dev.hushmax.client.http.Rest;
import dev.hushmax.protocol.Digest;
import dev.hushmax.wording.SignedJob;
import dev.hushmax.wording.ViewWords;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Fetches and checks the signed answers of one connection. Safe to share between threads. */
final class SignedAnswers {
  private record Question(UUID study, JobRequest request) {}

  private record Viewed(VerifiedAnswer table, ViewRequest request, ResolvedView view) {}

  private final Rest rest;
  private final Digest consortium;
  private final Predicate<Digest> confirmed;
  private final Map<UUID, Question> asked = new ConcurrentHashMap<>();
  private final Map<UUID, Digest> created = new ConcurrentHashMap<>();
  private volatile Function<UUID, Optional<Digest>> createdElsewhere = study -> Optional.empty();

  // The last of each is kept, since a study's jobs and a view's pages come one after another.
  private volatile Map.@Nullable Entry<Digest, List<Item>> lastItems;
  private volatile @Nullable Viewed lastView;

  SignedAnswers(Rest rest, Digest consortium, Predicate<Digest> confirmed) {
    this.rest = rest;
    this.consortium = consortium;
    this.confirmed = confirmed;
  }

  void expect(UUID job, UUID study, JobRequest request) {
    asked.put(job, new Question(study, request));
    lastView = null;
  }

  void expectTerms(UUID study, Digest terms) {
    created.put(study, terms);
    lastView = null;
  }

  void expectTerms(Function<UUID, Optional<Digest>> ofStudy) {
    createdElsewhere = ofStudy;
    lastView = null;
  }

  /** Made from what was signed, even if the coordinator says that the job has no answer yet. */
  Job finished(Job told, @Nullable Evidence sent) {
    if (told.result() != null) {
      return shown(told, sent);
    }
    VerifiedAnswer answer = fetch(told.id(), "contributors,table");
    return SignedJob.of(answer, answer.resultWithRates(), told);
  }

  /** A job with no answer passes as it is. One with an answer is made anew from what was signed. */
  Job shown(Job told, @Nullable Evidence sent) {
    if (told.result() == null && told.status() != Job.Status.SUCCEEDED) {
      return told;
    }
    VerifiedAnswer answer =
        sent == null
            ? fetch(told.id(), "contributors,table")
            : verify(told.id(), () -> sent, false);
    Job own = SignedJob.of(answer, answer.resultWithRates(), told);
    // Only its own version is shown, but whoever reads the console must hear of the lie.
    VerifiedAnswer.require(
        own.studyId().equals(told.studyId())
            && own.parameters().equals(told.parameters())
            && withoutRates(own.result()).equals(withoutRates(told.result())),
        "the coordinator shows another answer or question than the servers signed");
    return own;
  }

  /** Another release may bound a rate in another way. */
  private static List<?> withoutRates(Job.@Nullable Result result) {
    return result == null
        ? List.of()
        : Arrays.asList(
            result.groups(),
            result.personsCapped(),
            result.items().stream()
                .map(
                    item ->
                        new Job.RankedItem(
                            item.rank(),
                            item.index(),
                            item.code(),
                            item.label(),
                            item.group(),
                            item.count()))
                .toList());
  }

  TableView page(UUID job, ViewRequest request, long offset) {
    if (offset < 0) {
      throw InputException.ofField("offset", "must not be negative.");
    }
    Viewed last = lastView;
    boolean same = last != null && last.table().statement().job().equals(job);
    if (last == null || !same || !last.request().equals(request)) {
      VerifiedAnswer table = last != null && same ? last.table() : fetch(job, "contributors");
      last = new Viewed(table, request, table.view(request));
      lastView = last;
    }
    ItemList items = last.table().items();
    ResolvedView view = last.view();
    List<TableView.ViewRow> rows =
        view.rows(offset, Limits.MAX_PAGE, indexes -> items::item).toList();
    long next = offset + rows.size();
    return ViewWords.page(view, new Page<>(rows, view.size(), next < view.size() ? next : null));
  }

  /**
   * @param omit the large parts that are not needed, with commas between; empty for the whole
   */
  VerifiedAnswer fetch(UUID job, String omit) {
    return verify(
        job, () -> download(job, omit.isEmpty() ? "items" : "items," + omit), omit.isEmpty());
  }

  private VerifiedAnswer verify(UUID job, Supplier<Evidence> withoutItems, boolean whole) {
    if (!confirmed.test(consortium)) {
      throw new InputException(
          "The answer's signatures cannot be checked, since the profile's consortium is not one that you have confirmed. Get its id from a server's operator, never from the coordinator. Pass it to expectConsortium or --expect-consortium, or type it once into: hushmax consortium PROFILE");
    }
    Evidence bare = withoutItems.get();
    Evidence evidence = bare.withItems(itemsOf(bare));
    VerifiedAnswer answer =
        whole
            ? VerifiedAnswer.of(evidence, consortium)
            : VerifiedAnswer.ofPart(evidence, consortium);
    VerifiedAnswer.require(answer.statement().job().equals(job), "it is the answer of another job");
    UUID study = evidence.studyId();
    Optional.ofNullable(created.get(study))
        .or(() -> createdElsewhere.apply(study))
        .ifPresent(
            terms ->
                VerifiedAnswer.require(
                    terms.equals(answer.statement().terms()),
                    "the servers hold other terms or items than those that you created the study with"));
    Question question = asked.get(job);
    if (question != null) {
      answer.requireAsked(question.study(), question.request());
    }
    lastItems = Map.entry(answer.terms().itemsDigest(), answer.items().listed());
    return answer;
  }

  private Evidence download(UUID job, String omit) {
    try {
      return rest.get(
          rest.url("jobs", job, "evidence").newBuilder().addQueryParameter("omit", omit).build(),
          Evidence.class);
    } catch (HushmaxException e) {
      // A coordinator of a release that signs nothing lacks the route.
      if (e.problem()
          .map(Problem::code)
          .filter(code -> code.equals("unsigned") || code.equals("not-found"))
          .isPresent()) {
        throw new UnsignedAnswerException(job, e);
      }
      throw e;
    }
  }

  private List<Item> itemsOf(Evidence evidence) {
    Terms terms = evidence.terms();
    Map.Entry<Digest, List<Item>> last = lastItems;
    if (last != null && last.getKey().equals(terms.itemsDigest())) {
      return last.getValue();
    }
    return ItemList.numbered(terms.itemCount()).digest().equals(terms.itemsDigest())
        ? List.of()
        : rest.list(
            rest.url("studies", evidence.studyId(), "items"),
            Item.class,
            0,
            Limits.MAX_LISTED_ITEMS);
  }
}
