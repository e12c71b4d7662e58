"""What the decoders share: message passing, starts, eigenvectors and k-means."""
