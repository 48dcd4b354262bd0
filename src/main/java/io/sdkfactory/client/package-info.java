/**
 * What the client's commands do: talk to the service, decide whom to trust, download and install.
 */
@NullMarked
package io.sdkfactory.client;

import org.jspecify.annotations.NullMarked;
