"""What a reviewer needs: verdicts, provenance, verification and the report."""
