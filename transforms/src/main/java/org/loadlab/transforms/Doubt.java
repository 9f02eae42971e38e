package org.loadlab.transforms;

import java.io.Serializable;
import java.util.List;

/**
 * A reading setting that a file leaves open, so that a form can offer what a message describes.
 *
 * @param setting as a study names it, such as {@code columns.value}
 * @param candidates the values that the reader could take; empty if it could be any
 */
@Internal
public record Doubt(String setting, List<String> candidates) implements Serializable {
  /** With the candidates in the order in which they are offered. */
  public static Doubt of(String setting, String... candidates) {
    return new Doubt(setting, List.of(candidates));
  }
}
