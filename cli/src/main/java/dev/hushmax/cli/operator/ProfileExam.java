package dev.hushmax.cli.operator;

import dev.hushmax.api.Account;
import dev.hushmax.api.InputException;
import dev.hushmax.api.Problem;
import dev.hushmax.api.Profile;
import dev.hushmax.cli.Confirmation;
import dev.hushmax.client.Hushmax;
import dev.hushmax.client.HushmaxException;
import dev.hushmax.client.http.Connections;
import dev.hushmax.client.http.Rest;
import dev.hushmax.messages.ServerHealth;
import dev.hushmax.messages.ServerStatus;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import okhttp3.Handshake;
import okhttp3.OkHttpClient;

/** Checks all that a profile's holder needs in order to submit. */
final class ProfileExam {
  private static final String COORDINATOR = "coordinator";

  private ProfileExam() {}

  static List<Finding> of(Path file, boolean confirmed, Map<String, String> environment) {
    Profile profile = Profile.read(file);
    List<Finding> findings = new ArrayList<>();
    findings.add(
        confirmed
            ? Finding.ok(
                "consortium", "You have confirmed its id, " + profile.consortium().id() + ".")
            : Finding.warn(
                "consortium",
                Confirmation.MISSING,
                Confirmation.HOW + " Then type it into: hushmax consortium " + file));
    Finding.exposure("profile", file).ifPresent(findings::add);
    try (Hushmax hushmax =
        Hushmax.builder(profile).environment(environment).patience(Duration.ZERO).connect()) {
      Finding signIn = signIn(hushmax);
      findings.add(signIn);
      findings.addAll(status(profile, environment));
      if (signIn.level() == Finding.Level.OK) {
        List<Finding> servers = servers(profile, environment);
        findings.addAll(servers);
        // The coordinator keeps a server's key while it is down, so a good key says nothing of
        // that.
        Set<String> down =
            servers.stream()
                .filter(found -> found.level() == Finding.Level.FAIL)
                .map(Finding::check)
                .collect(Collectors.toSet());
        keys(hushmax).stream()
            .filter(found -> found.level() != Finding.Level.OK || !down.contains(found.check()))
            .forEach(findings::add);
      }
    }
    return findings;
  }

  private static Finding signIn(Hushmax hushmax) {
    try {
      Account me = hushmax.me();
      return Finding.ok(
          COORDINATOR,
          "%s knows you as %s, role %s.".formatted(hushmax.profile().url(), me.name(), me.role()));
    } catch (HushmaxException e) {
      int status = e.problem().map(Problem::status).orElse(0);
      String fix =
          switch (status) {
            case 0, 404 -> "Check the profile's url and ca, and HTTPS_PROXY.";
            case 401 -> "Ask the admin for a new profile, from: hushmax account rotate";
            default -> "Tell the coordinator's operator.";
          };
      return Finding.fail(COORDINATOR, String.valueOf(e.getMessage()), fix);
    }
  }

  private static List<Finding> status(Profile profile, Map<String, String> environment) {
    List<Finding> findings = new ArrayList<>();
    OkHttpClient http =
        Connections.client(profile, environment)
            .newBuilder()
            .addInterceptor(
                chain -> {
                  okhttp3.Response response = chain.proceed(chain.request());
                  Handshake tls = response.handshake();
                  if (tls != null && tls.peerCertificates().get(0) instanceof X509Certificate own) {
                    findings.add(
                        Finding.expiry(
                            COORDINATOR,
                            "Its TLS certificate",
                            own.getNotAfter().toInstant(),
                            "the coordinator"));
                  }
                  return response;
                })
            .build();
    try (Rest rest = Rest.internal(profile.url(), http)) {
      ServerStatus status = rest.get(rest.url("status"), ServerStatus.class);
      findings.addAll(Finding.ofStatus(COORDINATOR, status, profile.consortium()));
    } catch (HushmaxException e) {
      // A gateway may hide this route, and signing in has reported any wider fault.
      return findings;
    }
    return findings;
  }

  private static List<Finding> servers(Profile profile, Map<String, String> environment) {
    try (Rest rest = new Rest(profile, environment, Duration.ZERO, cause -> {})) {
      return rest.get(rest.url("servers"), ServerHealth.class).servers().stream()
          .map(ProfileExam::health)
          .toList();
    } catch (HushmaxException e) {
      return List.of(
          Finding.warn(
              "servers",
              "The coordinator does not say whether the servers are up. " + e.getMessage(),
              "Ask its operator."));
    }
  }

  private static Finding health(ServerHealth.Entry server) {
    if (server.fault() == null && Boolean.TRUE.equals(server.holdsStudies())) {
      return Finding.warn(
          server.name(),
          "It holds its studies, since its database may have been restored from a backup.",
          "Its operator runs: hushmax server resume --all. You can still submit: work waits until then.");
    }
    return server.fault() == null
        ? Finding.ok(server.name(), "It answers the coordinator, and can work.")
        : Finding.fail(
            server.name(),
            "The coordinator cannot use it. " + server.fault(),
            "Tell its operator. You can still submit: work waits until it is back.");
  }

  private static List<Finding> keys(Hushmax hushmax) {
    try {
      return hushmax.keys().stream()
          .map(key -> Finding.expiry(key.server(), "Its signed key", key.expires(), key.server()))
          .toList();
    } catch (HushmaxException | InputException e) {
      return List.of(
          Finding.fail(
              "keys",
              String.valueOf(e.getMessage()),
              "Confirm your consortium id with its operators, and tell the coordinator's."));
    }
  }
}
