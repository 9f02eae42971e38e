package org.loadlab.transforms.technique;

import org.loadlab.transforms.Internal;
import org.loadlab.transforms.model.Validation;

/** The option of {@link Decision#TUNING} that says how candidates are tried. */
@Internal
public record Search(Validation validation) implements Detailed<Decision.Tuning> {
  @Override
  public Decision.Tuning plain() {
    return Decision.Tuning.DYNAMIC;
  }

  /** Technique ids are made from it. */
  @Override
  public String toString() {
    return "dynamic" + validation;
  }
}
