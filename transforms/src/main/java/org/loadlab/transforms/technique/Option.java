package org.loadlab.transforms.technique;

import java.io.Serializable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.Internal;

/** What was chosen for a decision, and how it was written. A {@link Decision} makes its options. */
public final class Option implements Serializable {
  private final String label;
  private final @Nullable Serializable value;
  private final String meaning;

  Option(String label, @Nullable Serializable value) {
    this.label = label;
    this.value = value;
    meaning = value == null ? "" : value.toString();
  }

  /** The option as the user wrote it. */
  public String label() {
    return label;
  }

  /** Whether two options are one choice, however each was written. */
  public boolean means(Option other) {
    return meaning.equals(other.meaning);
  }

  Optional<Serializable> value() {
    return Optional.ofNullable(value);
  }

  /** A text that is the same for options that are one choice. */
  @Internal
  public String meaning() {
    return meaning;
  }

  @Override
  public String toString() {
    return label;
  }
}
