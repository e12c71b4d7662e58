"""What only the default same-cluster decoder uses: its candidates, its judge and its confidence."""
