"""The inputs, as forms made from the model's own description of itself."""
