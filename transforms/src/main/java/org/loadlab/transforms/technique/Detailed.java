package org.loadlab.transforms.technique;

import org.loadlab.transforms.Internal;
import java.io.Serializable;

/** An option that says more than the word that it stands for, such as which levels. */
@Internal
public interface Detailed<T> extends Serializable {
  /** The word. */
  T plain();
}
