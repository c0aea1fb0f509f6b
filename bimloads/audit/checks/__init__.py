"""What the audit compares. Each module gives the doubts of one matter."""
