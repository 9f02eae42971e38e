package org.loadlab.transforms.technique;

import java.io.Serializable;
import org.loadlab.transforms.Internal;

/** An option that says more than the word that it stands for, such as which levels. */
@Internal
public interface Detailed<T> extends Serializable {
  /** The word. */
  T plain();
}
