package dev.hushmax.sealing.keys;

import dev.hushmax.api.ServerKey;
import dev.hushmax.api.check.Fields;
import java.util.Base64;
import java.util.List;
import java.util.Optional;

/** A compute server's HPKE keys, oldest first. Old ones stay to open what was sealed to them. */
public record HpkeKeys(int version, List<Entry> keys) {
  /** A signed public key with its private half, in base64. */
  public record Entry(ServerKey key, String privateKey) {
    public Hpke hpke() {
      Base64.Decoder base64 = Base64.getDecoder();
      return Hpke.of(base64.decode(privateKey), base64.decode(key.publicKey()));
    }

    @Override
    public String toString() {
      return "Entry[" + key.id() + "]";
    }
  }

  public HpkeKeys {
    Fields.within("version", version, 1, 1);
    keys = Fields.list("keys", keys);
    Fields.within("the number of keys", keys.size(), 1, Integer.MAX_VALUE);
  }

  /** The key that clients are given. */
  public ServerKey current() {
    return keys.get(keys.size() - 1).key();
  }

  public Optional<Entry> find(String id) {
    return keys.stream().filter(entry -> entry.key().id().equals(id)).findFirst();
  }
}
