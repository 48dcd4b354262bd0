package io.sdkfactory.task.kind;

import io.sdkfactory.core.installer.InstallerContents;
import io.sdkfactory.core.wire.SdkPackage;
import io.sdkfactory.engine.BuiltSdk;
import java.util.List;

/** A build's output, once it has been read through and found fit to unpack. */
record InspectedSdk(BuiltSdk built, InstallerContents contents, List<SdkPackage> packages) {}
