package io.sdkfactory.engine;

/** The machine that sandboxes run on. */
public final class HostMachine {
  private HostMachine() {}

  /** Its architecture, as a spec's {@code host} spells it. */
  public static String architecture() {
    String java = System.getProperty("os.arch");
    return java.equals("amd64") ? "x86_64" : java;
  }
}
