package dev.hushmax.coordinator.internal.peer;

import dev.hushmax.api.Member;
import dev.hushmax.api.evidence.SignedStatement;
import dev.hushmax.kit.ProblemCodes;
import dev.hushmax.kit.Self;
import dev.hushmax.kit.peer.PeerClient;
import dev.hushmax.kit.peer.PeerException;
import dev.hushmax.kit.peer.Transport;
import dev.hushmax.kit.web.Refusal;
import dev.hushmax.messages.Admission;
import dev.hushmax.messages.Delivered;
import dev.hushmax.messages.FrozenList;
import dev.hushmax.messages.Indexes;
import dev.hushmax.messages.ListPage;
import dev.hushmax.messages.Missing;
import dev.hushmax.messages.Reservations;
import dev.hushmax.messages.RunSpec;
import dev.hushmax.messages.StepCost;
import dev.hushmax.messages.StepRequest;
import dev.hushmax.messages.StudySpec;
import dev.hushmax.messages.Withdrawn;
import dev.hushmax.messages.WithdrawnPage;
import dev.hushmax.protocol.Answer;
import dev.hushmax.protocol.CountBlock;
import dev.hushmax.protocol.Digest;
import dev.hushmax.protocol.Question;
import dev.hushmax.protocol.Step;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import org.springframework.stereotype.Component;

/** The compute servers' endpoints. Every call may be repeated. */
@Component
public class ComputeServers {
  private final List<Member> all;
  private final PeerClient client;
  private final CallThreads threads;

  ComputeServers(Self self, PeerClient client, CallThreads threads) {
    this.all = self.consortium().computeServers();
    this.client = client;
    this.threads = threads;
  }

  public List<Member> all() {
    return all;
  }

  /** Calls all at once and waits for all. Of several failures, one that cannot heal is thrown. */
  public <T> List<T> ask(Function<Member, T> call) {
    List<CompletableFuture<T>> calls = new ArrayList<>();
    for (Member server : all) {
      // This thread would only wait, so it makes the last call itself.
      Executor thread = calls.size() == all.size() - 1 ? Runnable::run : threads::start;
      calls.add(CompletableFuture.supplyAsync(() -> call.apply(server), thread));
    }
    List<T> answers = new ArrayList<>();
    RuntimeException worst = null;
    for (CompletableFuture<T> pending : calls) {
      try {
        answers.add(pending.join());
      } catch (CompletionException e) {
        if (worst == null || (worst instanceof PeerException peer && peer.canHeal())) {
          worst = e.getCause() instanceof RuntimeException cause ? cause : e;
        }
      }
    }
    if (worst != null) {
      throw worst;
    }
    return answers;
  }

  public void tell(Consumer<Member> call) {
    ask(
        server -> {
          call.accept(server);
          return server;
        });
  }

  /** The one answer that all give. */
  public <T> T agree(String what, Function<Member, T> call) {
    List<T> answers = ask(call);
    if (answers.stream().distinct().count() > 1) {
      throw Refusal.conflict(
          "disagreement", "The compute servers disagree on " + what + ", so nothing is published.");
    }
    return answers.get(0);
  }

  /** Asks whether the server's policy allows a study, and stores nothing. */
  public void propose(Member server, StudySpec study) {
    client.send(
        server, "/studies?dryRun=true", Transport.Body.json(study), Transport.Patience.PROBE);
  }

  public void register(Member server, StudySpec study, Instant createdAt) {
    client.send(
        server,
        "/studies?createdAt=" + createdAt,
        Transport.Body.json(study),
        Transport.Patience.PROBE);
  }

  public Delivered deliver(Member server, Digest terms, int count, Transport.Body envelopes) {
    return client.post(
        server,
        path(terms, "envelopes?count=" + count),
        envelopes,
        Delivered.class,
        Transport.Patience.STEP);
  }

  Reservations reservations(Member server) {
    return client.get(
        server, "/studies/reservations", Reservations.class, Transport.Patience.PROBE);
  }

  /** The envelopes that the server will never store again. */
  public Set<Digest> withdrawn(Member server, Digest terms) {
    Set<Digest> all = new HashSet<>();
    String query = "";
    while (true) {
      List<Digest> page =
          client
              .get(
                  server,
                  path(terms, "withdrawals" + query),
                  WithdrawnPage.class,
                  Transport.Patience.LEAF)
              .entries();
      if (!all.addAll(page) || page.size() < ListPage.MAX_ENTRIES) {
        return all;
      }
      query = "?after=" + page.get(page.size() - 1);
    }
  }

  /** Unless it is {@code forGood}, the envelopes may be delivered again. */
  public void withdraw(Member server, Digest terms, Withdrawn envelopes, boolean forGood) {
    client.send(
        server,
        path(terms, "withdrawals?forGood=" + forGood),
        Transport.Body.json(envelopes),
        Transport.Patience.LEAF);
  }

  public Missing sendPage(Member server, Digest terms, ListPage page) {
    return client.post(
        server,
        path(terms, "list"),
        Transport.Body.json(page),
        Missing.class,
        Transport.Patience.STEP);
  }

  public void freeze(Member server, Digest terms, FrozenList list) {
    client.send(server, path(terms, "freeze"), Transport.Body.json(list), Transport.Patience.STEP);
  }

  public Indexes exclusions(Member server, Digest terms) {
    return client.post(
        server,
        path(terms, "exclusions"),
        Transport.Body.EMPTY,
        Indexes.class,
        Transport.Patience.STEP);
  }

  public void sum(Member server, Digest terms, int block) {
    order(server, terms, "sums/" + block);
  }

  public void confirm(Member server, Digest terms) {
    order(server, terms, "confirm");
  }

  public void discard(Member server, Digest terms) {
    order(server, terms, "discard");
  }

  public void erase(Member server, Digest terms) {
    order(server, terms, "erase");
  }

  public void admit(Member server, RunSpec run, Question question) {
    client.send(
        server,
        "/questions",
        Transport.Body.json(new Admission(run, question.bytes())),
        Transport.Patience.LINK);
  }

  public StepCost step(RunSpec run, Step step, boolean again) {
    return client.post(
        all.get(0),
        "/steps",
        Transport.Body.json(new StepRequest(run, step, again)),
        StepCost.class,
        Transport.Patience.STEP);
  }

  public Answer answer(Member server, RunSpec run) {
    return client.post(
        server, "/answers", Transport.Body.json(run), Answer.class, Transport.Patience.LEAF);
  }

  /** Empty if the server runs a release that signs nothing. */
  public Optional<SignedStatement> statement(Member server, RunSpec run) {
    try {
      return Optional.of(
          client.post(
              server,
              "/statements",
              Transport.Body.json(run),
              SignedStatement.class,
              Transport.Patience.STEP));
    } catch (PeerException e) {
      if (e.is(ProblemCodes.PROTOCOL_VERSION)) {
        return Optional.empty();
      }
      throw e;
    }
  }

  public CountBlock counts(Member server, RunSpec run, int block) {
    return client.post(
        server,
        "/answers/blocks/" + block,
        Transport.Body.json(run),
        CountBlock.class,
        Transport.Patience.LEAF);
  }

  private void order(Member server, Digest terms, String phase) {
    client.send(server, path(terms, phase), Transport.Body.EMPTY, Transport.Patience.STEP);
  }

  private static String path(Digest terms, String phase) {
    return "/studies/" + terms + "/" + phase;
  }
}
