<ROOT/>
