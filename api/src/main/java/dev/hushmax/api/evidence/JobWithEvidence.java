package dev.hushmax.api.evidence;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.hushmax.api.Job;
import org.jspecify.annotations.Nullable;

/**
 * A job's JSON with one more field, which spares a client the request for the evidence.
 *
 * @param evidence without its three large parts; absent unless the job has a short, signed answer
 */
public record JobWithEvidence(
    @JsonUnwrapped Job job,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Evidence evidence) {}
