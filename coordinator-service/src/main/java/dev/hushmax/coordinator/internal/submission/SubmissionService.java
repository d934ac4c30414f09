package dev.hushmax.coordinator.internal.submission;

import dev.hushmax.api.Receipt;
import dev.hushmax.coordinator.internal.study.Charter;
import dev.hushmax.coordinator.internal.study.FreePlaces;
import dev.hushmax.coordinator.internal.work.Changes;
import dev.hushmax.kit.sql.Pipeline;
import dev.hushmax.kit.sql.Pipelines;
import dev.hushmax.protocol.Digest;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * The one owner of a submission's state. Each change is a statement over many rows that names the
 * state it starts from, so a late or repeated one changes nothing. Call each in a transaction.
 *
 * <p>A part holds one of the study's places, and one of its contributor's {@code maxParts}, while
 * any version of it is neither rejected nor withdrawn.
 */
@Component
public class SubmissionService {
  private static final String HOLDS_PLACE = "status in ('QUEUED', 'ACCEPTED', 'EXCLUDED')";

  /** One contributor's parts that hold a place, and all the envelopes that it has sent. */
  record Contribution(int parts, int versions, String studyStatus) {
    Contribution withVersion(boolean takesPlace) {
      return new Contribution(takesPlace ? parts + 1 : parts, versions + 1, studyStatus);
    }
  }

  /** An upload that is to become a version. */
  record Entry(Upload upload, boolean needsPlace) {}

  /** One envelope that was sent for a part. */
  record Version(Digest digest, Receipt.Status status, boolean holdsPlace) {}

  /** A queued submission, with a bit for each compute server that has stored it. */
  record Queued(long id, int storedOn) {}

  /** What the compute servers said of a submission: who has now stored it, or why one will not. */
  record News(long id, int storedOn, @Nullable String refusal) {}

  private final JdbcClient jdbc;
  private final Pipelines pipelines;
  private final FreePlaces places;
  private final Changes changes;

  SubmissionService(JdbcClient jdbc, Pipelines pipelines, FreePlaces places, Changes changes) {
    this.jdbc = jdbc;
    this.pipelines = pipelines;
    this.places = places;
    this.changes = changes;
  }

  /**
   * Puts each contributor's changes in order. Call it under the intake lock, which fixes the
   * study's status.
   */
  Map<String, Contribution> lock(Pipeline pipeline, UUID study, List<String> contributors) {
    return pipeline
        .query(
            (row, n) ->
                Map.entry(
                    row.getString(1),
                    new Contribution(row.getInt(2), row.getInt(3), row.getString(4))),
            """
            insert into contribution (study_id, contributor, parts, versions)
            select distinct ?::uuid, name collate "C", 0, 0 from unnest(?::text[]) name order by 2
            on conflict (study_id, contributor) do update set parts = contribution.parts
            returning contributor, parts, versions,
              (select case when erasing then 'ERASED' else status end from study where id = ?)
            """,
            study,
            contributors.toArray(String[]::new),
            study)
        .get()
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  /** The latest first. */
  List<Version> versions(UUID study, String contributor, String part) {
    return jdbc.sql(
            """
            select digest, status, %s from submission
            where study_id = ? and contributor = ? and part = ? order by id desc
            """
                .formatted(HOLDS_PLACE))
        .params(study, contributor, part)
        .query(
            (row, n) ->
                new Version(
                    Digest.of(row.getBytes(1)),
                    Receipt.Status.valueOf(row.getString(2)),
                    row.getBoolean(3)))
        .list();
  }

  /** Another of the contributor's parts that holds a place, under this name in another case. */
  Optional<String> namesake(UUID study, String contributor, String part) {
    // Each half has an index, since a contributor may have a million parts.
    return jdbc.sql(
            """
            select part from submission where study_id = :study and contributor = :contributor
              and (part = :lower or (part <> lower(part) and lower(part) = :lower))
              and part <> :part and %s limit 1
            """
                .formatted(HOLDS_PLACE))
        .param("study", study)
        .param("contributor", contributor)
        .param("part", part)
        .param("lower", part.toLowerCase(Locale.ROOT))
        .query(String.class)
        .optional();
  }

  /**
   * New versions, {@code QUEUED}, with the fronts and first blocks of their envelopes, since most
   * have no more. Their contributors are locked and their places taken.
   */
  void queue(UUID study, List<Entry> entries, Instant now) {
    List<Upload> uploads = entries.stream().map(Entry::upload).toList();
    pipelines.atCommit(
        """
        with entry as (
          select * from unnest(?::text[], ?::text[], ?::bytea[], ?::integer[], ?::bytea[], ?::bytea[])
            entry (contributor, part, digest, places, front, first)),
        counted as (
          insert into contribution (study_id, contributor, parts, versions)
          select ?, contributor, sum(places), count(*) from entry group by contributor
          on conflict (study_id, contributor) do update
          set parts = contribution.parts + excluded.parts, versions = contribution.versions + excluded.versions),
        queued as (
          insert into submission (study_id, contributor, part, digest, status, stored_on, received_at)
          select ?, contributor, part, digest, 'QUEUED', 0, ? from entry returning study_id, id, digest)
        insert into envelope_block (study_id, submission_id, block, bytes)
        select study_id, id, block, bytes from queued join entry using (digest),
          lateral (values (?::integer, front), (0, first)) piece (block, bytes)
        """,
        uploads.stream().map(Upload::contributor).toArray(String[]::new),
        uploads.stream().map(Upload::part).toArray(String[]::new),
        uploads.stream().map(upload -> upload.digest().bytes()).toArray(byte[][]::new),
        entries.stream().mapToInt(entry -> entry.needsPlace() ? 1 : 0).toArray(),
        uploads.stream().map(upload -> upload.envelope().bytes()).toArray(byte[][]::new),
        uploads.stream().map(upload -> upload.remainder().block(0)).toArray(byte[][]::new),
        study,
        study,
        now.atOffset(ZoneOffset.UTC),
        Envelopes.FRONT);
  }

  /** The oldest first. */
  List<Queued> queued(UUID study, int most) {
    return jdbc.sql(
            "select id, stored_on from submission where study_id = ? and status = 'QUEUED' order by id limit ?")
        .params(study, most)
        .query((row, n) -> new Queued(row.getLong(1), row.getInt(2)))
        .list();
  }

  /** From {@code QUEUED} to {@code ACCEPTED} once all have stored it, or to {@code REJECTED}. */
  void delivered(UUID study, List<News> news, int computeServers) {
    long[] refused =
        news.stream().filter(one -> one.refusal() != null).mapToLong(News::id).toArray();
    if (refused.length > 0) {
      jdbc.sql(
              """
              select from contribution where study_id = ?
                and contributor in (select contributor from submission where id = any (?))
              order by contributor for update
              """)
          .params(study, refused)
          .query(row -> {});
    }
    long[] rejected =
        jdbc
            .sql(
                """
                with changed as (
                  update submission set stored_on = stored_on | news.bits, reason = news.refusal,
                    status = case when news.refusal is not null then 'REJECTED'
                      when stored_on | news.bits = ? then 'ACCEPTED' else 'QUEUED' end
                  from unnest(?, ?, ?::text[]) news (id, bits, refusal)
                  where submission.id = news.id and status = 'QUEUED'
                  returning submission.id, status)
                select id from changed where status = 'REJECTED'
                """)
            .params(
                (1 << computeServers) - 1,
                news.stream().mapToLong(News::id).toArray(),
                news.stream().mapToInt(News::storedOn).toArray(),
                news.stream().map(News::refusal).toArray(String[]::new))
            .query((row, n) -> row.getLong(1))
            .list()
            .stream()
            .mapToLong(Long::longValue)
            .toArray();
    if (rejected.length > 0) {
      freePlaces(study, rejected);
    }
    changes.announce(study);
  }

  /** Of the parts whose last hope these submissions were. */
  private void freePlaces(UUID study, long[] lost) {
    int freed =
        jdbc.sql(
                """
                with lost as (
                  select contributor, count(distinct part) as parts from submission gone
                  where id = any (?) and not exists (
                    select from submission where %s
                      and (study_id, contributor, part) = (gone.study_id, gone.contributor, gone.part))
                  group by contributor),
                counted as (
                  update contribution set parts = contribution.parts - lost.parts from lost
                  where study_id = ? and contribution.contributor = lost.contributor)
                select coalesce(sum(parts), 0)::integer from lost
                """
                    .formatted(HOLDS_PLACE))
            .params(lost, study)
            .query(Integer.class)
            .single();
    places.giveBack(study, freed);
  }

  /**
   * Every version to {@code WITHDRAWN}, so that an earlier one cannot count in place of the last.
   * The contributor must be locked.
   */
  void withdraw(UUID study, String contributor, String part) {
    boolean heldPlace = versions(study, contributor, part).stream().anyMatch(Version::holdsPlace);
    jdbc.sql(
            "update submission set status = 'WITHDRAWN', reason = null, recalled = false where study_id = ? and contributor = ? and part = ?")
        .params(study, contributor, part)
        .update();
    changes.announce(study);
    if (heldPlace) {
      jdbc.sql("update contribution set parts = parts - 1 where study_id = ? and contributor = ?")
          .params(study, contributor)
          .update();
      places.giveBack(study, 1);
    }
  }

  /**
   * To {@code WITHDRAWN}, for envelopes whose withdrawal this database has lost, and names them.
   * The study's intake lock must be held alone.
   */
  List<String> withdrawnElsewhere(UUID study, List<Digest> digests, String reason) {
    record Found(long id, String name, boolean heldPlace) {}
    List<Found> found =
        jdbc.sql(
                """
                select id, contributor || '/' || part || ', ' || encode(digest, 'hex'), %s from submission
                where study_id = ? and digest = any (?) and status <> 'WITHDRAWN' order by id for no key update
                """
                    .formatted(HOLDS_PLACE))
            .param(study)
            .param(digests.stream().map(Digest::bytes).toArray(byte[][]::new))
            .query((row, n) -> new Found(row.getLong(1), row.getString(2), row.getBoolean(3)))
            .list();
    jdbc.sql(
            "update submission set status = 'WITHDRAWN', reason = ?, recalled = false where id = any (?)")
        .params(reason, found.stream().mapToLong(Found::id).toArray())
        .update();
    freePlaces(study, found.stream().filter(Found::heldPlace).mapToLong(Found::id).toArray());
    changes.announce(study);
    return found.stream().map(Found::name).toList();
  }

  /** From {@code QUEUED} to {@code REJECTED}, for a study whose envelopes are being deleted. */
  void abandonQueued(UUID study) {
    jdbc.sql(
            """
            update submission set status = 'REJECTED', reason = concat_ws(' ',
              case when study.status = 'FAILED' then 'The study failed first.' else 'The study was erased first.' end,
              study.reason)
            from study where study.id = ? and study_id = study.id and submission.status = 'QUEUED'
            """)
        .param(study)
        .update();
    changes.announce(study);
  }

  /** Gives each part's latest accepted version its position, and says how many there are. */
  public int list(UUID study) {
    return jdbc.sql(
            """
            update submission set position = list.position
            from (
              select id, row_number() over (order by contributor, part) - 1 as position
              from (
                select distinct on (contributor, part) id, contributor, part from submission
                where study_id = ? and status = 'ACCEPTED' order by contributor, part, id desc) latest) list
            where submission.id = list.id
            """)
        .param(study)
        .update();
  }

  /** From {@code ACCEPTED} to {@code EXCLUDED}, for those that failed the range check. */
  public void exclude(Charter study, List<Integer> positions) {
    jdbc.sql(
            """
            update submission set status = 'EXCLUDED', reason = ?
            where study_id = ? and position = any (?) and status = 'ACCEPTED'
            """)
        .params(
            "The range check found a count outside 0.."
                + study.terms().maxCount()
                + ", so it was left out.",
            study.id(),
            positions.stream().mapToInt(Integer::intValue).toArray())
        .update();
  }
}
