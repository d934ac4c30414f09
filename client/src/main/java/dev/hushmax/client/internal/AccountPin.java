package dev.hushmax.client.internal;

import dev.hushmax.api.InputException;
import dev.hushmax.api.Profile;
import dev.hushmax.api.check.Fields;
import dev.hushmax.api.json.AtomicFiles;
import dev.hushmax.api.json.Json;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * Holds a profile to one account name. A coordinator that could choose the name each time could
 * have one hospital counted as both {@code annes} and {@code Annes}. So a profile without a name
 * takes the first that it is told, and keeps it in its file if it has one.
 */
public final class AccountPin {
  private final @Nullable Path file;
  private Profile profile;

  public AccountPin(Profile profile, @Nullable Path file) {
    this.profile = profile;
    this.file = file;
  }

  public synchronized Profile profile() {
    return profile;
  }

  /** Pins the name that the coordinator gave, or refuses it if another is pinned. */
  public synchronized void accept(@Nullable String told) {
    String name = Fields.account("The coordinator's name for this account", told);
    String pinned = profile.account();
    if (pinned == null) {
      pinned = file == null ? name : store(file, name);
      profile =
          new Profile(profile.url(), profile.token(), profile.consortium(), profile.ca(), pinned);
    }
    if (!pinned.equals(name)) {
      throw new InputException(
          "The profile is for %s, but the coordinator says that its token is %s's. Send nothing, and tell the consortium."
              .formatted(Fields.quote(pinned), Fields.quote(name)));
    }
  }

  /** Returns the name that the file then holds: another process may have been first. */
  private static synchronized String store(Path link, String name) {
    try {
      Path file = link.toRealPath();
      Path lock = file.resolveSibling("." + file.getFileName() + ".lock");
      String pinned;
      try (FileChannel channel =
          FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        channel.lock();
        pinned = Profile.read(file).account();
        if (pinned == null) {
          // As a tree, so that fields of a later release survive.
          ObjectNode fields = Json.readFile(file, ObjectNode.class, "profile");
          AtomicFiles.writePrivate(file, Json.pretty(fields.put("account", name)));
          pinned = name;
        }
      }
      // Whoever comes now finds the name, with or without a lock.
      lock.toFile().delete();
      return pinned;
    } catch (IOException e) {
      throw new InputException(
          "The profile %s names no account, and cannot be written to keep the one that the coordinator gives. If that is your name, add \"account\": \"%s\" to the profile."
              .formatted(link, name),
          e);
    }
  }
}
