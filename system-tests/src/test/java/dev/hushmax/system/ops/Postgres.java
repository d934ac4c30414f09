package dev.hushmax.system.ops;

import dev.hushmax.api.json.AtomicFiles;
import dev.hushmax.lab.internal.database.Login;
import dev.hushmax.system.support.Ran;
import dev.hushmax.testing.Checkout;
import dev.hushmax.testing.Need;
import java.nio.file.Path;
import java.util.List;

/** PostgreSQL's own client programs, with the flags that docs/backup.md gives. */
final class Postgres {

  private final Path psql = Need.PSQL.path();
  private final Path pgDump = Need.PG_DUMP.path();

  String dump(Login database, String... flags) {
    ProcessBuilder dump = on(database, pgDump, "--no-owner", "--no-privileges", "--no-comments");
    dump.command().addAll(List.of(flags));
    return Ran.of(dump, "").ok();
  }

  /** Replaces all that the database holds. */
  void restore(Login database, String dump) {
    Ran.of(
            on(
                database,
                psql,
                "--no-psqlrc",
                "--single-transaction",
                "--set=ON_ERROR_STOP=1",
                "--file=-"),
            emptying() + dump)
        .ok();
  }

  /** The script that the guide gives, so that it is the one which is tested. */
  private static String emptying() {
    String guide = AtomicFiles.readText(Checkout.root().resolve("docs/backup.md"), "guide");
    return guide.split("```sql", 2)[1].split("```", 2)[0] + "\n";
  }

  void script(Login database, String sql) {
    Ran.of(on(database, psql, "--no-psqlrc", "--set=ON_ERROR_STOP=1"), sql).ok();
  }

  private static ProcessBuilder on(Login database, Object... words) {
    ProcessBuilder command = Ran.command(words);
    command.command().add("--dbname=" + database.url().substring("jdbc:".length()));
    command.environment().put("PGUSER", database.user());
    command.environment().put("PGPASSWORD", database.password());
    return command;
  }
}
