"""The methods that find the optimal radius, and the feasibility test that they rest on."""
