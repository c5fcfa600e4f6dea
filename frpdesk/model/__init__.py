"""Frozen, validated data: materials, section, member, loads, project."""
