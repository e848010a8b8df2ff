"""PDF files: paginating, drawing equations, joining parts, and reading a report back."""
