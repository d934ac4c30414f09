package dev.hushmax.lab.internal.database;

import java.util.List;

/** A PostgreSQL server that holds one database for each service that needs one. */
public interface ClusterDatabase {
  /** Returns once the server answers and each of these databases exists. */
  void open(List<String> names);

  Login login(String name);
}
