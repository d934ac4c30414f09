package dev.hushmax.api.question;

import dev.hushmax.protocol.CountTable;
import dev.hushmax.protocol.run.QuestionCalibration;

/**
 * A table that has succeeded. Whatever is worked out from it costs no privacy.
 *
 * @param job what was asked. Its question has the groups of each list, and the study's index of
 *     each item
 * @param counts all of them, also those that the job's answer omits
 * @param noise its {@link QuestionCalibration#countMargin} bounds the error of any sum of counts
 */
public record FinishedTable(ResolvedJob job, CountTable counts, QuestionCalibration noise) {}
