package dev.hushmax.kit;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The settings of every service.
 *
 * @param keys the folder that {@code hushmax keygen} wrote
 * @param consortium the consortium file
 * @param peerTimeout how long another server may be silent before a step is tried again
 */
@ConfigurationProperties("hushmax")
public record ServerSettings(
    @Nullable String keys,
    @Nullable String consortium,
    @DefaultValue("20s") Duration peerTimeout) {}
