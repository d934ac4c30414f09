package dev.hushmax.system.reliability;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Consortium;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Job;
import dev.hushmax.api.Study;
import dev.hushmax.api.question.Intervals;
import dev.hushmax.api.question.Questions;
import dev.hushmax.protocol.Answer;
import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.CountBlock;
import dev.hushmax.protocol.CountLayout;
import dev.hushmax.protocol.Question;
import dev.hushmax.protocol.local.LocalCommittee;
import dev.hushmax.protocol.local.Tap;
import dev.hushmax.protocol.run.QuestionRun;
import dev.hushmax.protocol.secret.MasterSecret;
import dev.hushmax.sealing.keys.KeyDirectory;
import dev.hushmax.system.support.Sql;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The result that a job has when nothing goes wrong. The servers' secrets and the job's name fix
 * its noise, so the bare protocol gives that result from the plain totals, with no service.
 */
final class Undisturbed {
  private Undisturbed() {}

  /** Also demands that the counts which the result omits are stored, and undisturbed. */
  static Job.Result result(Path cluster, Sql coordinator, Study study, Job job, int[] totals) {
    Consortium consortium = Consortium.read(cluster.resolve("consortium.json"));
    Committee committee = consortium.committee();
    List<MasterSecret> secrets =
        consortium.servers().stream()
            .map(
                server ->
                    new KeyDirectory(cluster.resolve("keys").resolve(server.name())).masterSecret())
            .toList();
    Described described = Described.read(coordinator, study);
    Question question = described.question(job.parameters());
    QuestionRun run = described.run(job.id(), job.parameters()).toJob(consortium.id(), committee);
    LocalCommittee servers = new LocalCommittee(run, secrets, Tap.NONE);
    Answer answer =
        servers.finish(
            LocalCommittee.share(committee, totals, new SplittableRandom(0)).stream()
                .map(question::scores)
                .toList(),
            stored -> run.answer(stored, question));
    CountLayout counts = run.parameters().countsOf(run.shape());
    assertThat(
            coordinator
                .of(
                    "select least_count, residues from table_block where job_id = ? order by block",
                    job.id())
                .query((row, n) -> new CountBlock(row.getLong(1), row.getBytes(2)))
                .list())
        .isEqualTo(
            IntStream.range(0, counts.omitted() == 0 ? 0 : counts.blocks())
                .mapToObj(block -> run.block(servers.checkpoints(0), block))
                .toList());
    Job.Result result =
        Questions.result(
            job.parameters(),
            study.terms().groups(),
            answer,
            counts.omitted(),
            indexes -> ItemList.numbered(study.terms().itemCount())::item);
    return Intervals.givesRates(job.parameters(), result)
        ? Intervals.withRates(result, run.calibration())
        : result;
  }
}
