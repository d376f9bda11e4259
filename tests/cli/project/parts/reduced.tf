export library reduced { rate: 7; }
