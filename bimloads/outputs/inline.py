"""Pages that hold their own style and script."""

import base64
import hashlib


def policy_for(style: str, script: str) -> str:
    """A content security policy that lets a page use these two, and load nothing."""
    return (
        f"default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; "
        f"style-src {_digest(style)}; script-src {_digest(script)}"
    )


def _digest(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"
