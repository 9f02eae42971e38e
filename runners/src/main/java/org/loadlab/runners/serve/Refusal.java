package org.loadlab.runners.serve;

/** A request that is not carried out, with its HTTP status and what the user is told. */
final class Refusal extends RuntimeException {
  private final int status;

  private Refusal(int status, String message) {
    super(message);
    this.status = status;
  }

  static Refusal malformed(String message) {
    return new Refusal(400, message);
  }

  static Refusal forbidden(String message) {
    return new Refusal(403, message);
  }

  static Refusal missing(String what) {
    return new Refusal(404, what + " is not there.");
  }

  static Refusal conflict(String message) {
    return new Refusal(409, message);
  }

  static Refusal tooLarge(String message) {
    return new Refusal(413, message);
  }

  int status() {
    return status;
  }
}
