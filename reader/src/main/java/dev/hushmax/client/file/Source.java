package dev.hushmax.client.file;

/**
 * Where one hospital's rows come from. However many tables it has, a person counts once. Only
 * Hushmax implements it: {@code Sources} makes one of files, and {@code Database} one of a query.
 */
public interface Source {
  /** What messages call it. It holds no password. */
  String name();
}
