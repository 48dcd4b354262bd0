package io.sdkfactory.catalogue.artifact.image;

import io.sdkfactory.core.Digest;
import io.sdkfactory.platform.blobs.Blob;

/**
 * A layer of a container image, stored as a tar archive in gzip.
 *
 * @param unpacked the archive's digest, which OCI calls its diff id
 * @param holds what is in it, for the image's history
 */
record ImageLayer(Blob stored, Digest unpacked, String holds) {}
