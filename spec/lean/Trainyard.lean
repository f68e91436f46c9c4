import Trainyard.Theorems
